/** The parts of a scheduler's state that say what it still has to do. */
interface Agenda {
  readonly drafted: boolean;
  readonly needsReplan: boolean;
  readonly disruption: unknown;
  readonly talks: unknown;
  readonly horizon: { readonly nextAt: number | null };
  readonly minute: number;
  readonly newsAwaited: number;
  readonly requests: readonly unknown[];
  readonly reports: readonly unknown[];
  readonly amendments: readonly unknown[];
  readonly delays: readonly unknown[];
}

export const hasOwnPlanning = (state: Agenda): boolean =>
  !state.drafted ||
  state.needsReplan ||
  state.disruption !== null ||
  state.requests.length + state.reports.length + state.amendments.length + state.newsAwaited > 0;

/** The site's plan is about to change, so any price that it gave now would be stale. */
export const isReplanning = (state: Agenda): boolean =>
  hasOwnPlanning(state) ||
  state.talks !== null ||
  state.delays.length > 0 ||
  (state.horizon.nextAt ?? Infinity) <= state.minute;
