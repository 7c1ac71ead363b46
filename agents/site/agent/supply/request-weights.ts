import { nextRandom, randomStateFor } from '@parley/protocol';
import type { WindowRoundMessage } from './supply-contract.ts';

/** How a customer presses for one order's parts in one backward pass. */
interface RequestWeights {
  /** Of a part's rate: what the customer charges itself for each minute that it asks for the part earlier. */
  readonly share: number;
  /** Multiplies the rate that the suppliers are told. */
  readonly emphasis: number;
  /** From 0 to 1: how far the order steps back, from its present arrival to the site's last. Null if it does not. */
  readonly retreat: number | null;
}

export const FIRST_WEIGHTS: RequestWeights = { share: 1, emphasis: 1, retreat: null };

const LEAST_SHARE = 0.05;
const EMPHASIS_SPREAD = 3;

/**
 * Left alone, a customer would ask for the same dates in every round. So in each, about one of its end products is
 * urged and one steps back. The draw goes by round and order, so that all parts of an assembly move together.
 */
export function weightsOf(message: WindowRoundMessage, order: string, products: string[]): RequestWeights {
  const random = randomStateFor(message.rounds.length, `${message.negotiation}/${order}`);
  const draw = products.includes(order) ? nextRandom(random) * Math.max(3, products.length) : Infinity;
  if (draw < 1) return { share: 0, emphasis: 4, retreat: null };
  if (draw < 2) return { share: 0, emphasis: 0.5, retreat: nextRandom(random) };
  return {
    share: LEAST_SHARE ** nextRandom(random),
    emphasis: EMPHASIS_SPREAD ** (nextRandom(random) - 0.5),
    retreat: null,
  };
}
