import { folded, Names } from '@parley/documents';
import type { RosterProblem } from '../../model/index.ts';

/** What a cell says of a shift. A `skill` of null is a post without one; left out, it is for the reader to choose. */
export interface Work {
  readonly shift: string;
  readonly skill?: string | null;
  readonly lentTo?: string;
}

/** On `leave` she cannot be asked to work. A day `off` is merely free. */
export type Meaning = Work | 'off' | 'leave';

const USUAL_WORDS = new Map<string, Meaning>([
  ...['', '-', '.', 'off'].map((word) => [word, 'off'] as const),
  ...['leave', 'absent'].map((word) => [word, 'leave'] as const),
]);

const ANY_SKILL = 'any';
const LONGEST_CELL = 300;

export const skillsIn = ({ staff, cover }: RosterProblem): string[] => [
  ...staff.flatMap(({ skills }) => skills.map(({ id }) => id)),
  ...cover.flatMap(({ skill }) => skill ?? []),
];

/** The language of a grid's cells: `E`, `E (senior)`, `E @icu`, `E @icu (senior)`, and a ward's own codes. */
export class Codebook {
  readonly shifts: Names;
  readonly #skills: Names;
  readonly #codes: Names;
  readonly #known = new Map<string, Meaning | undefined>();

  /** Each of `codes` stands for a cell in that language. */
  constructor(
    shifts: readonly { readonly id: string }[],
    skills: Iterable<string>,
    private readonly codes: ReadonlyMap<string, string> = new Map(),
  ) {
    this.shifts = new Names(shifts.map(({ id }) => id));
    this.#skills = new Names(skills);
    this.#codes = new Names(codes.keys());
  }

  meaningOf(cell: string): Meaning | undefined {
    if (!this.#known.has(cell))
      this.#known.set(cell, this.#word(cell) ?? this.#qualified(cell, (head) => this.#word(head)));
    return this.#known.get(cell);
  }

  cellOf({ shift, skill, lentTo }: Work): string {
    const open = this.#skills.find(ANY_SKILL) === undefined ? ANY_SKILL : '';
    return `${shift}${lentTo === undefined ? '' : ` @${lentTo}`}${skill === undefined ? '' : ` (${skill ?? open})`}`;
  }

  #word(text: string): Meaning | undefined {
    const code = this.#codes.find(text);
    if (code === undefined || (code !== text && this.shifts.ids.includes(text))) return this.#plain(text);
    const meant = this.codes.get(code) ?? '';
    return this.#plain(meant) ?? this.#qualified(meant, (head) => this.#plain(head));
  }

  #plain(text: string): Meaning | undefined {
    const shift = this.shifts.find(text);
    return shift === undefined ? USUAL_WORDS.get(folded(text)) : { shift };
  }

  /** Ids may hold brackets and at signs themselves, so each is tried as the end of the shift, the last first. */
  #qualified(cell: string, readHead: (head: string) => Meaning | undefined): Work | undefined {
    if (cell.length > LONGEST_CELL) return undefined;
    for (const { index } of [...cell.matchAll(/[(@]/g)].reverse()) {
      const head = readHead(cell.slice(0, index).trim());
      if (typeof head !== 'object') continue;
      const rest = cell[index] === '@' ? this.#loan(cell.slice(index + 1)) : this.#skill(cell.slice(index));
      if (rest) return { ...head, ...rest };
    }
    return undefined;
  }

  #loan(text: string): Omit<Work, 'shift'> | undefined {
    for (const { index } of text.matchAll(/(?<=\S\s*)\(/g)) {
      const skill = this.#skill(text.slice(index));
      if (skill) return { lentTo: text.slice(0, index).trim(), ...skill };
    }
    return text.trim() === '' ? undefined : { lentTo: text.trim() };
  }

  #skill(bracketed: string): Pick<Work, 'skill'> | undefined {
    if (!bracketed.endsWith(')')) return undefined;
    const name = bracketed.slice(1, -1);
    const skill = this.#skills.find(name) ?? (['', ANY_SKILL].includes(folded(name)) ? null : undefined);
    return skill === undefined ? undefined : { skill };
  }
}
