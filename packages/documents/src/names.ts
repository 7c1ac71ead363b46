/** Pasted text brings spaces that no spreadsheet shows. */
export const tidy = (text: string): string =>
  text
    .replace(/[\u200B\uFEFF]/g, '')
    .replaceAll('\u00A0', ' ')
    .trim();

/** Without regard to letter case, runs of spaces, curly punctuation and the way accents are encoded. */
export const folded = (text: string): string =>
  tidy(text)
    .normalize('NFKC')
    .toUpperCase()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[‘’]/g, "'")
    .replace(/[‐–—]/g, '-');

/** Null where two ids share a key. */
export function indexBy(ids: readonly string[], keyOf: (id: string) => string): Map<string, string | null> {
  const index = new Map<string, string | null>();
  for (const id of ids) index.set(keyOf(id), index.has(keyOf(id)) ? null : id);
  return index;
}

/** A spreadsheet turns `007` into 7. */
const loosened = (text: string): string => folded(text).replace(/^0+(?=\d+$)/, '');

/** Finds the id that a cell names: as it is spelt, or else the only one that it could be. */
export class Names {
  readonly ids: readonly string[];
  readonly #exact: Map<string, string | null>;
  readonly #loose: Map<string, string | null>;

  constructor(ids: Iterable<string>) {
    this.ids = [...new Set(ids)];
    this.#exact = indexBy(this.ids, tidy);
    this.#loose = indexBy(this.ids, loosened);
  }

  find(text: string): string | undefined {
    return this.#exact.get(tidy(text)) ?? this.#loose.get(loosened(text)) ?? undefined;
  }
}
