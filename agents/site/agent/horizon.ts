import type { Rolling } from '@parley/coordination';
import { BEFORE_START, plain } from '@parley/protocol';
import type { Roll } from '../solver/index.ts';
import type { Office } from './office.ts';
import type { OrderBook } from './order-book.ts';

export interface Horizon {
  /** Null if only started work is frozen. */
  rolling: Rolling | null;
  /** The minute at which it is next due to roll. Null if that takes a new order. */
  nextAt: number | null;
  /** The orders of the last window that were not frozen. */
  carried: readonly string[];
  /** Nothing was in sight at the last step. */
  isIdle: boolean;
  /** The coordinator was away when it was last asked, so it is asked again when the clock moves. */
  isUnadvised: boolean;
}

export const newHorizon = (): Horizon => ({
  rolling: null,
  nextAt: BEFORE_START,
  carried: [],
  isIdle: true,
  isUnadvised: false,
});

const isDue = ({ nextAt }: Horizon, minute: number): boolean => nextAt !== null && nextAt <= minute;

/** For a new order, or a new minute. */
export function wakeHorizon({ state: { horizon }, turn }: Office, hasNewOrder: boolean): void {
  if (horizon.rolling ? horizon.isIdle && hasNewOrder : horizon.isUnadvised) horizon.nextAt = turn.minute;
}

/** Whether the horizon is to roll now. Undefined while the coordinator's answer is awaited. */
export function mustRoll({ state, turn, liaison }: Office): boolean | undefined {
  const { horizon } = state;
  if (!isDue(horizon, turn.minute)) return false;
  const advice = liaison.adviceOn({ type: 'horizon', minute: turn.minute });
  if (!advice) return undefined;
  horizon.rolling = advice.rolling;
  horizon.isUnadvised = state.counsel.isAway;
  if (!advice.rolling) horizon.nextAt = null;
  return advice.rolling !== null;
}

export function startRoll(office: Office, { lookahead, window, fix, orders: ordersInAll }: Rolling): void {
  const { book, state } = office;
  const { problem, options } = office.replan(book, 'replan', window);
  const zones = {
    lookahead,
    window,
    fix,
    ordersInAll,
    ordersGone: book.archived.orders,
    carried: plain(state.horizon.carried),
  };
  office.startJob(
    { type: 'roll' },
    { type: 'roll', problem, options: { ...options, ...zones } },
    options.work,
  );
}

export function takeRoll({ state, book }: Office, { plan, frozen, carried, nextAt }: Roll): OrderBook {
  Object.assign(state.horizon, { nextAt, carried, isIdle: frozen.length === 0 || nextAt === null });
  return { ...book, plan, frozen };
}
