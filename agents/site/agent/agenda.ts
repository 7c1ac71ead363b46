import type { SchedulerState } from './state.ts';

export const hasOwnPlanning = (state: SchedulerState): boolean =>
  !state.drafted ||
  state.needsReplan ||
  state.disruption !== null ||
  state.requests.length + state.amendments.length > 0;

/** The site's plan is about to change, so any price that it gave now would be stale. */
export const hasPlanning = (state: SchedulerState): boolean =>
  hasOwnPlanning(state) ||
  state.talks !== null ||
  state.delays.length > 0 ||
  (state.horizon.nextAt ?? Infinity) <= state.minute;
