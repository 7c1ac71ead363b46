import { detach } from '@parley/protocol';
import { NEW_COVER } from '../horizon.ts';
import { missingOn } from '../tally.ts';
import type { Ward } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';
import { allOf, type Days } from './bulletins.ts';

/** A request may have to wait for an earlier market to end. */
const REQUEST_TIMEOUT_MS = 120_000;

/** A draft that has changed so often is far from done, and a market gets there sooner than more calls. */
const VERSIONS_BEFORE_MARKET = 3;

export const chairOf = ({ id, circle }: Ward): string => circle?.[0] ?? id;

/** Prices know nothing of balances, so capped or priced wards deal in pairs only. */
export function hasMarkets({ ward, state: { fairness } }: WardContext): boolean {
  const isFree = fairness?.cap === undefined && !fairness?.price;
  return (
    isFree &&
    !ward.plain &&
    ward.loans.marketRounds !== 0 &&
    ward.peers.some((id) => ward.circle?.includes(id))
  );
}

/** Whether a market for `days` also serves `trouble`. */
export const serves = (days: Days, trouble: Days): boolean =>
  days === null || (trouble?.every((day) => days.includes(day)) ?? false);

export function wishForMarket(context: WardContext, days: Days): void {
  const { market } = context.state;
  if (!hasMarkets(context)) return;
  const earlier = market.wish && detach(market.wish.days);
  market.wish = { days: earlier ? allOf(earlier, days) : days, untilMs: null };
}

/** Deals between two wards come first: they are quick, and leave the others alone. */
export function askForMarket(context: WardContext): void {
  const { ward, state, negotiator, turn } = context;
  const { wish } = state.market;
  if (!wish || wish.untilMs !== null) return;
  const days = detach(wish.days);
  const need = !days && state.horizon.newDays ? NEW_COVER : 'cover';
  const isFarFromDone = !days && context.planVersion - state.horizon.planVersion >= VERSIONS_BEFORE_MARKET;
  if (!isFarFromDone && (negotiator.isEngaged() || !negotiator.isExhausted(need))) return;
  const chair = chairOf(ward);
  const reachable = negotiator.reachablePeers().filter((id) => ward.circle?.includes(id));
  if (!isFarFromDone && negotiator.refusersOf(need).every((id) => !reachable.includes(id))) return;
  const view = days ? context.view() : context.draftView();
  const hasGap = view.tallies.some(
    (tally) => missingOn(tally) > 0 && view.isTradable(tally.post) && serves(days, [tally.post.day]),
  );
  if (!hasGap || !hasMarkets(context) || (chair !== ward.id && !reachable.includes(chair))) {
    state.market.wish = null;
    return;
  }
  wish.untilMs = turn.nowMs + REQUEST_TIMEOUT_MS;
  context.send(chair, { type: 'request', days });
}
