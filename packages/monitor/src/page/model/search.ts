import type { Negotiation } from './negotiation.ts';
import { stateOf } from './negotiation-state.ts';
import type { Run } from './run.ts';

interface Filter {
  readonly agent?: string;
  readonly state?: string;
  readonly text?: string;
  /** Any value chooses the calls of departments on their own parts, in place of those between departments. */
  readonly within?: string;
}

function mentions({ id, about, contractors }: Negotiation, words: readonly string[]): boolean {
  const offers = [...contractors.values()].flatMap((each) => [each.id, each.about]);
  const text = [id, about, ...offers].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}

/** Newest first. */
export function searchNegotiations(run: Run, { agent, state, text = '', within }: Filter): Negotiation[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return [...(within ? run.internal : run.negotiations).values()]
    .filter((each) => !agent || each.manager === agent || each.contractors.has(agent))
    .filter((each) => !state || stateOf(run, each) === state)
    .filter((each) => words.length === 0 || mentions(each, words))
    .reverse();
}
