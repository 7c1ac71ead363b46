import { groupBy } from '@parley/documents';
import type { RosterChange } from '../roster-changes.ts';

/**
 * Changes that may only be undone together, the largest first: those of a run of days, of a day, of a shift, of
 * a nurse, and each alone. Days come first because the search swaps skills at no charge.
 */
export function groupsIn(changes: readonly RosterChange[]): RosterChange[][] {
  const days = new Set(changes.map(({ day }) => day));
  const firstOfRun = (day: number): number => (days.has(day - 1) ? firstOfRun(day - 1) : day);
  const groupings: ((change: RosterChange) => unknown)[] = [
    ({ day }) => firstOfRun(day),
    ({ day }) => day,
    ({ day, from, to }) => `${day}:${(to ?? from)?.shift}`,
    ({ staff }) => staff,
    (change) => change,
  ];
  return groupings.flatMap((keyOf) => [...groupBy(changes, keyOf).values()]);
}
