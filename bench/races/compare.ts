import { mean } from '../support/figures.ts';
import type { Reference, Result } from './race.ts';
import { DUST, secondsToReach } from './trace.ts';

/** As a share of best known. Without a plan it is infinite. */
export const excessOf = ({ best }: Reference, cost = Infinity): number =>
  Math.abs(cost - best) < DUST ? 0 : cost / best - 1;

/** When each solver first had CP-SAT's final cost; for Parley that may be never. Undefined without such a cost. */
export function timesToPeerCost({ parley, peer }: Result): { parley: number; peer: number } | undefined {
  if (peer?.cost === undefined) return undefined;
  return { parley: secondsToReach(parley.trace, peer.cost), peer: secondsToReach(peer.trace, peer.cost) };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return mean(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}
