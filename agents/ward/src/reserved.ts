import type { Post } from '@parley/roster';
import { type Edit, postKey, postsTouchedBy } from './lines.ts';

const lineResource = (nurse: number): string => `line ${nurse}`;
const postResource = (post: Post): string => `post ${postKey(post)}`;

/** A price depends on the whole line of each nurse that it moves, and on each post that it touches. */
export function resourcesOf(edits: readonly Edit[], traded: readonly Post[]): string[] {
  const lines = edits.map(({ nurse }) => lineResource(nurse));
  return [...new Set([...lines, ...[...postsTouchedBy(edits), ...traded].map(postResource)])];
}

/** What unconfirmed awards keep out of every other plan until their contractor answers. */
export class Reserved {
  readonly #resources: ReadonlySet<string>;

  constructor(holds: readonly { readonly resources: readonly string[]; readonly unconfirmed: boolean }[]) {
    this.#resources = new Set(holds.flatMap((hold) => (hold.unconfirmed ? hold.resources : [])));
  }

  hasLine(nurse: number): boolean {
    return this.#resources.has(lineResource(nurse));
  }

  hasPost(post: Post): boolean {
    return this.#resources.size > 0 && this.#resources.has(postResource(post));
  }
}
