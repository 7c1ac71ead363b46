import type { WardReport } from '../report.ts';
import { cellOf, cellsOf, type NurseDay, type Outcome, shiftsIn } from './cells.ts';
import type { WardAudit } from './ward-audit.ts';

export function checkAbsences(audit: WardAudit): string[] {
  const absences = audit.report?.absences.filter(({ day }) => day >= (audit.report?.archivedDays ?? 0)) ?? [];
  const listed = new Set(absences.map(cellOf));
  const lost = audit.absentCells().filter((cell) => !listed.has(cellOf(cell)));
  const unfounded = absences.filter(({ staff, day }) => audit.events.presenceOf(staff, day) === 'fit');
  return [
    ...lost.map(({ staff, day }) => `the absence of ${staff} on day ${day} is lost`),
    ...unfounded.map(({ staff, day }) => `${staff} is still absent on day ${day}`),
  ];
}

/** Of several changes in one step, a later one may hide an earlier. */
export function checkLast(
  audit: WardAudit,
  outcomes: readonly Outcome[],
  earlier: WardReport | undefined,
): string[] {
  const { report } = audit;
  const last = outcomes.at(-1);
  if (last?.type === 'revised') {
    const { days, staff, shifts } = last.after.problem;
    const isTaken =
      report?.days === days &&
      staff.every(({ id }) => report.staff.includes(id)) &&
      shifts.every((shift) =>
        report.shifts.some(
          ({ id, start, minutes }) => id === shift.id && start === shift.start && minutes === shift.minutes,
        ),
      );
    return isTaken ? [] : ['the edited file is not taken in'];
  }
  if (last?.type !== 'taken' || !report) return [];
  const { event } = last;
  const [was, is] = [shiftsIn(earlier), shiftsIn(report)];
  const isPinned = (cell: NurseDay) => report.pins.some((pin) => cellOf(pin) === cellOf(cell));
  // One that is made again lies beneath those that were reported after it.
  const isFresh = last.minute === audit.upheavals.overrideMinute || event.type === 'pin';
  const shows = () => {
    if (event.type === 'pin' || event.type === 'unpin') return isPinned(event) === (event.type === 'pin');
    if (event.type === 'assign') return isPinned(event) && (is.get(cellOf(event)) ?? 'off') === event.shift;
    if (event.type !== 'swap' || outcomes.length > 1) return true;
    const [one = '', other = ''] = cellsOf(event, 0).map(cellOf);
    return is.get(one) === was.get(other) && is.get(other) === was.get(one);
  };
  return !isFresh || shows() ? [] : [`the ${event.type} ${last.id} does not show`];
}
