import { nextRandom, randomStateFor } from '@parley/protocol';
import type { Baton } from './chain-contract.ts';

/** How a customer presses for one order's parts in one backward pass. */
interface Stance {
  /** Of a part's rate: what the customer charges itself for each minute that it asks for the part earlier. */
  readonly share: number;
  /** Multiplies the rate that the suppliers are told. */
  readonly emphasis: number;
  /** From 0 to 1: how far the order steps back, from its present arrival to the site's last. Null if it does not. */
  readonly retreat: number | null;
}

export const FIRST_STANCE: Stance = { share: 1, emphasis: 1, retreat: null };

const LEAST_SHARE = 0.05;
const EMPHASIS_SPREAD = 3;

/**
 * Left alone, a customer would ask for the same dates in every round. So in each, about one of its end products is
 * urged and one steps back. The draw goes by round and order, so that all parts of an assembly move together.
 */
export function stanceOf({ negotiation, rounds }: Baton, order: string, products: readonly string[]): Stance {
  const dice = randomStateFor(rounds.length, `${negotiation}/${order}`);
  const luck = products.includes(order) ? nextRandom(dice) * Math.max(3, products.length) : Infinity;
  if (luck < 1) return { share: 0, emphasis: 4, retreat: null };
  if (luck < 2) return { share: 0, emphasis: 0.5, retreat: nextRandom(dice) };
  return {
    share: LEAST_SHARE ** nextRandom(dice),
    emphasis: EMPHASIS_SPREAD ** (nextRandom(dice) - 0.5),
    retreat: null,
  };
}
