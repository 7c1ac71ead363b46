import type { Post } from '../model/index.ts';
import type { Balance } from './balance.ts';
import { type Edit, postKey, postsTouchedBy } from './lines.ts';

export const lineResource = (staff: string): string => `nurse ${staff}`;
const postResource = (post: Post): string => `post ${postKey(post)}`;

const BALANCE_RESOURCE = 'balance';

/**
 * A price depends on the whole line of each nurse that it moves, and on each post that it touches. Deals that
 * move a capped balance hold that too, since each could fit the cap alone and break it with the other.
 */
export function resourcesOf(
  edits: readonly Edit[],
  traded: readonly Post[],
  balance: Balance | undefined,
  flow: number,
): string[] {
  const lines = edits.map(({ staff }) => lineResource(staff));
  const capped = balance?.cap !== undefined && flow !== 0 ? [BALANCE_RESOURCE] : [];
  return [...new Set([...capped, ...lines, ...[...postsTouchedBy(edits), ...traded].map(postResource)])];
}

/** What unconfirmed awards keep out of every other plan until their contractor answers. */
export class Reserved {
  readonly #resources: ReadonlySet<string>;

  constructor(holds: readonly { readonly resources: readonly string[]; readonly unconfirmed: boolean }[]) {
    this.#resources = new Set(holds.flatMap((hold) => (hold.unconfirmed ? hold.resources : [])));
  }

  get hasBalance(): boolean {
    return this.#resources.has(BALANCE_RESOURCE);
  }

  hasLine(staff: string): boolean {
    return this.#resources.has(lineResource(staff));
  }

  hasPost(post: Post): boolean {
    return this.#resources.size > 0 && this.#resources.has(postResource(post));
  }
}
