import { InputError, idFault, quote, unknownName } from '@parley/documents';

export const DAY_NAMES = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

const OPENINGS = {
  scenario: /^\s*SCENARIO\s*=/i,
  history: /^\s*HISTORY\s+\d+\s/i,
  week: /^\s*WEEK_DATA\s/i,
  solution: /^\s*SOLUTION\s+\d+\s/i,
};

export type InrcKind = keyof typeof OPENINGS;

/** Which of the competition's files this is, if any. */
export const inrcKindOf = (text: string): InrcKind | undefined =>
  (Object.keys(OPENINGS) as InrcKind[]).find((kind) => OPENINGS[kind].test(text));

type Names = Pick<ReadonlySet<string>, 'has' | 'keys'>;

/** An INRC-II file, read word by word. Lines, brackets, commas and equals signs only part the words. */
export class Words {
  readonly #file: string;
  readonly #words: readonly { readonly text: string; readonly line: number }[];
  #place = 0;

  constructor(file: string, text: string, kind: InrcKind) {
    const found = inrcKindOf(text);
    if (found !== kind) {
      const cause = `not an INRC-II ${kind} file${found ? `, but a ${found} file` : ''}`;
      throw new InputError({ file, cause });
    }
    this.#file = file;
    this.#words = text
      .split('\n')
      .flatMap((row, index) =>
        (row.match(/[^\s(),=]+/g) ?? []).map((word) => ({ text: word, line: index + 1 })),
      );
  }

  peek(): string | undefined {
    return this.#words[this.#place]?.text;
  }

  isAt(keyword: string): boolean {
    return this.peek()?.toUpperCase() === keyword.toUpperCase();
  }

  /** About the word that was read last. */
  error(field: string, cause: string): InputError {
    return new InputError({ file: this.#file, line: this.#words[this.#place - 1]?.line, field, cause });
  }

  next(field: string): string {
    const word = this.peek();
    if (word === undefined) throw this.error(field, 'missing; the file ends here');
    this.#place++;
    return word;
  }

  expect(keyword: string): void {
    const word = this.next(keyword);
    if (word.toUpperCase() !== keyword)
      throw this.error(keyword, `expected here, not ${quote(word)}; is the count above right?`);
  }

  whole(field: string, most: number, least = 0): number {
    const word = this.next(field);
    if (/^\d+$/.test(word) && Number(word) >= least && Number(word) <= most) return Number(word);
    throw this.error(field, `must be a whole number from ${least} to ${most}, not ${quote(word)}`);
  }

  range(field: string, most: number): readonly [least: number, most: number] {
    const low = this.whole(`${field}, least`, most);
    return [low, this.whole(`${field}, most`, most, low)];
  }

  /** A name that `known` must have. */
  oneOf(what: string, known: Names): string {
    const word = this.next(what);
    if (known.has(word)) return word;
    throw this.error(what, unknownName(what, word, known.keys()));
  }

  /** Monday is 0. */
  weekday(): number {
    const day = DAY_NAMES.findIndex((name) => this.isAt(name));
    this.oneOf('weekday', new Set(day < 0 ? DAY_NAMES : [this.peek() ?? '']));
    return day;
  }

  /** Reads `KEYWORD = n` and then n entries. */
  list<Entry>(keyword: string, most: number, read: () => Entry): Entry[] {
    this.expect(keyword);
    return Array.from({ length: this.whole(keyword, most) }, read);
  }

  /** A list whose entries each begin with a new name. */
  named<Entry>(keyword: string, most: number, read: (id: string) => Entry): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    this.list(keyword, most, () => {
      const id = this.next(keyword);
      const cause = entries.has(id) ? `repeated name ${quote(id)}` : idFault(id);
      if (cause !== undefined) throw this.error(keyword, cause);
      entries.set(id, read(id));
    });
    return entries;
  }

  /** Each file names the scenario that it belongs to. */
  belongTo(scenario: string): void {
    const name = this.next('scenario');
    if (name !== scenario)
      throw this.error('scenario', `this file is for ${quote(name)}, not ${quote(scenario)}`);
  }

  end(keyword: string): void {
    if (this.peek() !== undefined)
      throw this.error(keyword, `${quote(this.next(keyword))} follows the last entry; is the count right?`);
  }
}
