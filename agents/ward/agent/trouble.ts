import { detach } from '@parley/protocol';
import { wishForMarket } from './market/wishes.ts';
import { together } from './repair/disruption.ts';
import type { Disruption } from './state.ts';
import type { WardContext } from './ward-context.ts';

/** Trouble in the rough weeks alone needs no repair: they are planned again when the horizon gets there. */
export function noteTrouble(context: WardContext, disruption: Disruption): void {
  const { state } = context;
  if (disruption.days.some((day) => day < state.horizon.window.until))
    state.disruption = together(detach(state.disruption), disruption);
  state.urgent = true;
  state.troubledDays = [...new Set([...state.troubledDays, ...disruption.days])];
  if (disruption.days.length > 0) wishForMarket(context, [...disruption.days]);
  context.planChanged();
}

/** For a ward that goes back to the very roster that it had before the trouble. Other trouble stays. */
export function dropTrouble({ state }: WardContext): void {
  if ((state.disruption?.causes.length ?? 0) > 1) return;
  Object.assign(state, { disruption: null, search: null, putOff: null, troubledDays: [], underWay: [] });
  if (state.market.wish?.days && state.market.wish.untilMs === null) state.market.wish = null;
}
