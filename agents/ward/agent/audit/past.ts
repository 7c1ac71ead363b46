import { dayStartOf, endMinuteOf, startMinuteOf } from '../../model/index.ts';
import type { WardReport } from '../report.ts';
import type { PlacedAssignment } from '../state.ts';
import { cellOf, cellsOf, describe, type Outcome, shiftsIn } from './cells.ts';
import type { WardAudit } from './ward-audit.ts';

export function checkFrozen(audit: WardAudit, { frozenUntil, plan }: WardReport, minute: number): string[] {
  const { problem, report } = audit;
  const keyOf = (each: PlacedAssignment) => `${describe(each)} ${each.skill}`;
  const isFrozen = ({ day }: PlacedAssignment) => dayStartOf(problem, day) < frozenUntil;
  const kept = new Set(audit.assignments.filter(isFrozen).map(keyOf));
  const absent = new Set(report?.absences.map(cellOf));
  const faults = plan.assignments
    .filter((each) => isFrozen(each) && !kept.has(keyOf(each)) && !absent.has(cellOf(each)))
    .filter((each) => !(audit.hasStarted(each, minute) && audit.upheavals.isReported(each.day, minute)))
    .map((each) => `a frozen shift was moved: ${describe(each)}`);
  if ((report?.frozenUntil ?? 0) < frozenUntil) faults.push('frozen days were opened again');
  return faults;
}

/** Only a person's correction alters the past, and the cover that is then found for a shift that is under way. */
export function checkPast(
  audit: WardAudit,
  earlier: WardReport,
  outcomes: readonly Outcome[],
  minute: number,
): string[] {
  const { problem } = audit;
  const started = ({ plan }: WardReport) =>
    new Map(
      plan.assignments
        .filter(
          (each) =>
            startMinuteOf({ ...problem, shifts: [...problem.shifts, ...earlier.shifts] }, each) < minute,
        )
        .map((each) => [describe(each), each]),
    );
  const [before, after] = [started(earlier), started(audit.report ?? earlier)];
  const named = new Set(
    outcomes.flatMap((each) => ('event' in each ? cellsOf(each.event, problem.days).map(cellOf) : [])),
  );
  const [was, is] = [shiftsIn(earlier), shiftsIn(audit.report)];
  const changed = [...before, ...after]
    .filter(([key, each]) => !(before.has(key) && after.has(key)) && !named.has(cellOf(each)))
    .map(([key, each]) => ({
      fault: `the past was rewritten: ${key}`,
      day: each.day,
      minute,
      mayFollow: was.get(cellOf(each)) === is.get(cellOf(each)) || endMinuteOf(problem, each) > minute,
    }));
  audit.followers.push(...changed.filter(({ mayFollow }) => mayFollow));
  return changed.flatMap(({ fault, mayFollow }) => (mayFollow ? [] : fault));
}
