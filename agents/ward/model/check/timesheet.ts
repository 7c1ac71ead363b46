import { isEmployed } from '../employment.ts';
import type { Assignment, Nurse, Roster, RosterProblem, Shift } from '../problem.ts';
import { postName } from '../wording.ts';
import type { BreachList } from './breach-list.ts';

/** One nurse's planned days. */
export interface Timesheet {
  readonly nurse: Nurse;
  readonly worked: (Assignment | undefined)[];
  /** By day of absence: the missed shift, if there was one. */
  readonly absences: Map<number, string | null>;
}

/** Sorts a plan by nurse and day. An assignment that fits no free cell is reported and left out. */
export function fillTimesheets(
  problem: RosterProblem,
  plan: Roster,
  shifts: ReadonlyMap<string, Shift>,
  breaches: BreachList,
): Map<string, Timesheet> {
  const sheets = new Map<string, Timesheet>();
  for (const nurse of problem.staff) {
    sheets.set(nurse.id, { nurse, worked: new Array(problem.days).fill(undefined), absences: new Map() });
  }
  for (const { staff, day, missed } of problem.absences) {
    const absences = sheets.get(staff)?.absences;
    absences?.set(day, missed ?? absences.get(day) ?? null);
  }
  for (const given of plan.assignments) {
    const { staff, day, shift } = given;
    const sheet = sheets.get(staff);
    const refuse = (rule: string, cause: string) =>
      breaches.forbid({ rule, staff, day, message: `${staff} is given ${postName(given)}, but ${cause}.` });
    if (!sheet) refuse('unknownStaff', 'is not on the staff list');
    else if (!shifts.has(shift)) refuse('unknownShift', 'the ward has no such shift');
    else if (!Number.isInteger(day) || day < 0 || day >= problem.days) {
      refuse('unknownDay', `the roster runs from day 0 to day ${problem.days - 1}`);
    } else if (sheet.worked[day]) {
      refuse('oneShiftPerDay', `already works shift ${sheet.worked[day].shift} that day`);
    } else {
      sheet.worked[day] = given;
      if (sheet.absences.has(day)) refuse('absence', 'is absent that day');
      else if (!isEmployed(sheet.nurse, day)) refuse('employment', 'is not on the staff that day');
    }
  }
  return sheets;
}
