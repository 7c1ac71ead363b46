import { sum } from 'd3-array';
import type { Picture } from './picture.ts';
import { bestMove, moveOf, type Opening } from './trade.ts';

/** `flow` nurses go to the calling ward on one opening, or come from it if negative. */
export interface Trade {
  readonly opening: Opening;
  flow: number;
}

/** What counts against a bundle for the sum of its flows. It is 0 at 0 and never falls away from there. */
export type Burden = (flow: number) => number;

/** Above any real cost: a trade that the roster depends on is given up last. */
const UNSTAFFED = 1e12;

export const netFlowOf = (bundle: readonly Trade[]): number => sum(bundle, ({ flow }) => flow);

/** The best trade on each opening, as if balances did not matter. */
export const bestBundle = (picture: Picture, openings: readonly Opening[]): Trade[] =>
  openings.map((opening) => ({ opening, flow: bestMove(picture, opening)?.flow ?? 0 }));

function lossOf(picture: Picture, { opening, flow }: Trade, step: number): number {
  const costAt = (each: number) => moveOf(picture, opening, each)?.cost;
  const cost = costAt(flow + step);
  if (cost === undefined) return flow * step < 0 ? UNSTAFFED : Infinity;
  return cost - (costAt(flow) ?? cost);
}

/** Evens the bundle out, a shift at a time and the least loss first, for as long as that sheds more burden. */
export function trimmed(picture: Picture, whole: readonly Trade[], burden: Burden): Trade[] {
  const bundle = whole.map((trade) => ({ ...trade }));
  for (let net = netFlowOf(bundle); burden(net) > 0; net -= Math.sign(net)) {
    const step = -Math.sign(net);
    const losses = bundle.map((trade) => lossOf(picture, trade, step));
    const loss = Math.min(...losses);
    const cheapest = bundle[losses.indexOf(loss)];
    if (!cheapest || (burden(net) < Infinity && loss >= burden(net) - burden(net + step))) break;
    cheapest.flow += step;
  }
  return bundle;
}

/** The opening with no more to trade than `flow`, and with `toll` on each shift lent, or borrowed if negative. */
export function narrowed(opening: Opening, flow: number, toll: number): Opening {
  return {
    ...opening,
    worths: opening.worths.slice(0, Math.max(0, flow)).map((worth) => worth - Math.max(0, toll)),
    prices: opening.prices.slice(0, Math.max(0, -flow)).map((price) => price + Math.max(0, -toll)),
  };
}
