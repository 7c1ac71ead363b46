import { horizonTopic, type Rolling } from '@parley/coordination';
import { detach } from '@parley/protocol';
import type { Roll } from '../solver/index.ts';
import { bookAsPlanned } from './floor/booking.ts';
import type { SiteContext } from './site-context.ts';

/** For a new order, or a new minute. */
export function wakeHorizon({ state: { horizon }, turn }: SiteContext, hasNewOrder: boolean): void {
  if (horizon.rolling ? horizon.isIdle && hasNewOrder : horizon.isUnadvised) horizon.nextAt = turn.minute;
}

/** Whether the horizon is to roll now. Undefined while the coordinator's answer is awaited. */
export function mustRoll({ state, turn, coordinator }: SiteContext): boolean | undefined {
  const { horizon } = state;
  if ((horizon.nextAt ?? Infinity) > turn.minute) return false;
  const advice = coordinator.adviceOn(horizonTopic, { minute: turn.minute });
  if (!advice) return undefined;
  horizon.rolling = advice.rolling;
  horizon.isUnadvised = state.counsel.isAway;
  if (!advice.rolling) horizon.nextAt = null;
  return advice.rolling !== null;
}

export function startRoll(context: SiteContext, { lookahead, window, fix, orders }: Rolling): void {
  const { book, state } = context;
  const { problem, options } = context.replan(book, 'replan', window);
  const carried = detach(state.horizon.carried);
  const zones = { lookahead, window, fix, ordersInAll: orders, ordersGone: book.archived.orders, carried };
  context.start({ type: 'roll' }, { type: 'roll', problem, options: { ...options, ...zones } });
}

export function takeRoll(context: SiteContext, { plan, frozen, carried, nextAt }: Roll): void {
  const { state, book } = context;
  if (!state.round) return;
  Object.assign(state.horizon, { nextAt, carried, isIdle: frozen.length === 0 || nextAt === null });
  bookAsPlanned(context, state.round, { ...book, plan, frozen });
}
