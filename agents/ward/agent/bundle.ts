import { sum } from 'd3-array';
import type { RosterView } from './roster-view.ts';
import { bestMove, moveOf, type TradeOption } from './trade.ts';

/** `flow` nurses go to the calling ward on one option, or come from it if negative. */
export interface Trade {
  readonly option: TradeOption;
  flow: number;
}

/** What counts against a bundle for the sum of its flows. It is 0 at 0 and never falls away from there. */
export type BalanceCost = (flow: number) => number;

/** Above any real cost: a trade that the roster depends on is given up last. */
const UNSTAFFED = 1e12;

export const netFlowOf = (bundle: readonly Trade[]): number => sum(bundle, ({ flow }) => flow);

/** The best trade on each option, as if balances did not matter. */
export const bestBundle = (view: RosterView, options: readonly TradeOption[]): Trade[] =>
  options.map((option) => ({ option, flow: bestMove(view, option)?.flow ?? 0 }));

function lossOf(view: RosterView, { option, flow }: Trade, step: number): number {
  const costAt = (each: number) => moveOf(view, option, each)?.cost;
  const cost = costAt(flow + step);
  if (cost === undefined) return flow * step < 0 ? UNSTAFFED : Infinity;
  return cost - (costAt(flow) ?? cost);
}

/** Evens the bundle out, a shift at a time and the least loss first, for as long as that sheds more balanceCost. */
export function trimmed(view: RosterView, whole: readonly Trade[], balanceCost: BalanceCost): Trade[] {
  const bundle = whole.map((trade) => ({ ...trade }));
  for (let net = netFlowOf(bundle); balanceCost(net) > 0; net -= Math.sign(net)) {
    const step = -Math.sign(net);
    const losses = bundle.map((trade) => lossOf(view, trade, step));
    const loss = Math.min(...losses);
    const cheapest = bundle[losses.indexOf(loss)];
    if (!cheapest || (balanceCost(net) < Infinity && loss >= balanceCost(net) - balanceCost(net + step)))
      break;
    cheapest.flow += step;
  }
  return bundle;
}

/** The option with no more to trade than `flow`, and with `surcharge` on each shift lent, or borrowed if negative. */
export function narrowed(option: TradeOption, flow: number, surcharge: number): TradeOption {
  return {
    ...option,
    worths: option.worths.slice(0, Math.max(0, flow)).map((worth) => worth - Math.max(0, surcharge)),
    prices: option.prices.slice(0, Math.max(0, -flow)).map((price) => price + Math.max(0, -surcharge)),
  };
}
