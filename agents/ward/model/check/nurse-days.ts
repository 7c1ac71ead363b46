import { trueMinutesOf } from '../clock.ts';
import type { Breach } from '../evaluation.ts';
import type { Contract, RosterProblem, Shift, Weight } from '../problem.ts';
import type { BreachList } from './breach-list.ts';
import type { Timesheet } from './timesheet.ts';

export interface Entry {
  /** Negative in the history. */
  readonly day: number;
  /** The shift that she really works, and its true length. */
  readonly shift: Shift | undefined;
  readonly minutes: number;
  /** The shift that an absence made her miss, and its true length. */
  readonly missed: Shift | undefined;
  readonly missedMinutes: number;
  /** She works, or would have. */
  readonly onDuty: boolean;
}

/** One nurse's known days in order: her history, then the planned ones. */
export interface NurseDays {
  readonly problem: RosterProblem;
  readonly staff: string;
  readonly contract: Contract;
  readonly known: readonly Entry[];
  readonly planned: readonly Entry[];
  /** Records a breach of hers. */
  readonly charge: (weight: Weight, units: number, breach: Pick<Breach, 'rule' | 'day' | 'message'>) => void;
}

export function nurseDaysOf(
  problem: RosterProblem,
  sheet: Timesheet,
  shifts: ReadonlyMap<string, Shift>,
  breaches: BreachList,
): NurseDays {
  const { id: staff, contract, history } = sheet.nurse;
  const entry = (day: number, workedId?: string | null, missedId?: string | null): Entry => {
    const shift = workedId ? shifts.get(workedId) : undefined;
    const missed = missedId && !shift ? shifts.get(missedId) : undefined;
    return {
      day,
      shift,
      minutes: shift ? trueMinutesOf(problem, day, shift) : 0,
      missed,
      missedMinutes: missed ? trueMinutesOf(problem, day, missed) : 0,
      onDuty: typeof (workedId ?? missedId) === 'string',
    };
  };
  const planned = sheet.worked.map((post, day) => entry(day, post?.shift, sheet.absences.get(day)));
  const before = history.map((id, place) => entry(place - history.length, id));
  const charge: NurseDays['charge'] = (weight, units, { rule, ...rest }) =>
    breaches.charge(weight, units, { rule, staff, ...rest });
  return { problem, staff, contract, known: before.concat(planned), planned, charge };
}
