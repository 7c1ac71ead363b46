import { trueMinutesOf } from '../clock.ts';
import { isEmployed } from '../employment.ts';
import type { Breach } from '../evaluation.ts';
import { contractIn, periodsOf } from '../periods.ts';
import type { Contract, RosterProblem, Shift, Weight } from '../problem.ts';
import { daysName } from '../wording.ts';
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

/** One nurse's known days in order: her history, then the planned ones, as far as she is on the staff. */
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
  const known = before.concat(planned).filter(({ day }) => isEmployed(sheet.nurse, day));
  return { problem, staff, contract, known, planned, charge };
}

/** Her days and her totals in each period. Where there are several, a breach says which it is of. */
export function inPeriods(nurse: NurseDays): NurseDays[] {
  const periods = periodsOf(nurse.problem);
  return periods.map(({ from, until }, place) => {
    const charge: NurseDays['charge'] = (weight, units, { rule, message }) => {
      const dated = message.replace(/;(?=[^;]*$)/, ` in the period of ${daysName({ from, until })};`);
      nurse.charge(weight, units, { rule, day: from, message: dated });
    };
    return {
      ...nurse,
      contract: contractIn(nurse.contract, place),
      planned: nurse.planned.slice(from, until),
      ...(periods.length > 1 && { charge }),
    };
  });
}
