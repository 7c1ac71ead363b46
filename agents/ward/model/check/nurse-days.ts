import { trueMinutesOf } from '../clock.ts';
import type { Contract, RosterProblem, Shift } from '../problem.ts';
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
}

export function nurseDaysOf(
  problem: RosterProblem,
  sheet: Timesheet,
  shifts: ReadonlyMap<string, Shift>,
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
  return { problem, staff, contract, known: before.length > 0 ? before.concat(planned) : planned, planned };
}
