import { type Breach, periodAt, periodsOf, remainderOf, wordsMovedBy } from '../../model/index.ts';
import { findClashes } from '../../solver/index.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardContext } from '../ward-context.ts';

/** Of the hard rules that are broken now, these are put down to the past, and no others. */
export function excuse(context: WardContext, isExcused: (breach: Breach) => boolean): void {
  const breaches = context.view().nurses.violations.filter(isExcused);
  if (breaches.length + context.state.excused.length === 0) return;
  context.state.excused = breaches.map(({ rule, staff, day }) => ({
    rule,
    staff,
    ...(day !== undefined && { day }),
  }));
}

/** Rules of these nurses that contradict each other, whatever has been worked or missed. */
export function clashesOf({ problem, state, today }: RosterView, nurses: readonly (string | undefined)[]) {
  const hasJoined = (id: string) => state.earlier.joiners.some(({ staff }) => staff === id);
  const staff = problem.staff
    .filter(({ id }) => nurses.includes(id))
    .map((nurse) => ({ ...nurse, history: [], ...(hasJoined(nurse.id) && { from: undefined }) }));
  const days = periodsOf(problem)[periodAt(problem, today)]?.from ?? 0;
  const isComing = ({ day }: { readonly day: number }) => day >= today;
  const [requests, pins] = [problem.requests.filter(isComing), problem.pins.filter(isComing)];
  const fresh = remainderOf({ ...problem, staff, requests, pins, absences: [] }, { days, staff: [] });

  return findClashes(fresh).map(({ staff, message }) => ({ staff, message: wordsMovedBy(message, days) }));
}

/** For a ward that starts in the middle of its roster. */
export function excusePastOfDraft(context: WardContext): void {
  const view = context.view();
  if (view.now <= 0 || view.breaches.length === 0) return;
  const clashes = clashesOf(
    view,
    view.breaches.map(({ staff }) => staff),
  );
  excuse(context, ({ staff }) => !clashes.some((clash) => clash.staff === staff));
}
