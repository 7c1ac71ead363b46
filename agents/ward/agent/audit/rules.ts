import type { Breach } from '../../model/index.ts';
import type { PlacedAssignment } from '../state.ts';
import { describe, ruleOf } from './cells.ts';
import type { WardAudit } from './ward-audit.ts';

/** Those that working less cannot break. */
const UPPER_LIMITS = /^(max(?!ConsecutiveDaysOff)|succession|minRest|skill|offRequest|employment|absence)/;

export function checkRules(audit: WardAudit, minute: number): string[] {
  const breaches = audit
    .evaluateLines()
    .violations.filter((breach) => !audit.contradicted.has(ruleOf(breach)));
  if (breaches.length === 0 || !audit.mayExcuse) return breaches.map(({ message }) => message);
  const { report, problem } = audit;
  const worked = audit.evaluateLines(audit.assignments.filter((each) => audit.hasStarted(each, minute)));
  const excused = new Set(report?.excused?.map(ruleOf));
  const isPast = (breach: Breach) => {
    if ((breach.day ?? Infinity) < (report?.archivedDays ?? 0)) return true;
    if (!UPPER_LIMITS.test(breach.rule)) return excused.has(ruleOf(breach));
    const { contract } = problem.staff.find(({ id }) => id === breach.staff) ?? {};
    // A coming shift may add to it only if another hard rule demands that shift.
    const isForced = Object.entries(contract ?? {}).some(
      ([rule, limit]) => !UPPER_LIMITS.test(rule) && JSON.stringify(limit ?? '').includes('"hard"'),
    );
    const isPinned = report?.pins.some(({ staff }) => staff === breach.staff);
    return (
      worked.violations.some(({ message }) => message === breach.message) ||
      (excused.has(ruleOf(breach)) && (isForced || isPinned))
    );
  };
  return breaches.filter((breach) => !isPast(breach)).map(({ message }) => message);
}

export function checkPins(audit: WardAudit): string[] {
  const isPinned = ({ staff, day }: PlacedAssignment) =>
    audit.problem.pins.some((pin) => pin.staff === staff && pin.day === day) &&
    !audit.events.isLifted(staff, day);
  return audit.assignments
    .filter(
      (each) => each.ward !== audit.id && isPinned(each) && !audit.hasStarted(each, audit.file.editedAt),
    )
    .map((each) => `a pinned shift was lent: ${describe(each)}`);
}
