import { InputError, quote } from '@parley/documents';

/** A line of a benchmark file, split at white space. */
export interface NumberRow {
  readonly line: number;
  readonly words: readonly string[];
}

const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const isNumber = (word: string | undefined): boolean => NUMBER.test(word ?? '');

/** The lines that hold anything but a comment. */
export function splitRows(text: string): NumberRow[] {
  return text.split('\n').flatMap((content, index) => {
    const [data = ''] = content.split('#', 1);
    return data.trim() === '' ? [] : [{ line: index + 1, words: data.trim().split(/\s+/) }];
  });
}

/** A reading that failed. Of several formats tried, the one that got furthest is most likely the right one. */
export class FormatMismatch extends InputError {
  constructor(
    readonly numbersRead: number,
    ...faults: ConstructorParameters<typeof InputError>
  ) {
    super(...faults);
  }
}

/** Hands out the numbers of some rows one by one, each checked. */
export class Numbers {
  readonly #words: readonly { readonly text: string; readonly line: number }[];
  #position = 0;
  #end: number;

  constructor(
    private readonly file: string,
    rows: readonly NumberRow[],
  ) {
    this.#words = rows.flatMap(({ line, words }) => words.map((text) => ({ text, line })));
    this.#end = this.#words.length;
  }

  get left(): number {
    return this.#end - this.#position;
  }

  /** Ends the supply after `count` more numbers, so that a short line does not borrow from the next. */
  limitTo(count: number): void {
    this.#end = this.#position + count;
  }

  whole(field: string, least: number, most: number): number {
    const { text, value } = this.#next(field);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.refuse(field, `must be a whole number from ${least} to ${most}, not ${quote(text)}`);
  }

  decimal(field: string, most: number): number {
    const { text, value } = this.#next(field);
    if (value >= 0 && value <= most) return value;
    throw this.refuse(field, `must be a number from 0 to ${most}, not ${quote(text)}`);
  }

  expectEnd(field: string): void {
    if (this.left === 0) return;
    throw this.refuse(field, `${quote(this.#next(field).text)} follows where nothing more is expected`);
  }

  /** Points at the number last read. */
  refuse(field: string, cause: string): FormatMismatch {
    const line = this.#words[Math.max(0, this.#position - 1)]?.line;
    return new FormatMismatch(this.#position, [{ file: this.file, line, field, cause }]);
  }

  #next(field: string): { text: string; value: number } {
    const word = this.left > 0 ? this.#words[this.#position] : undefined;
    if (word === undefined) {
      const isLast = this.#end === this.#words.length;
      throw this.refuse(field, isLast ? 'missing; is the file cut off?' : 'missing; the line ends too soon');
    }
    this.#position++;
    // A comma before three digits may group thousands, so only other commas pass for a decimal point.
    const value = isNumber(word.text) ? Number(word.text.replace(/,(?!\d{3}$)/, '.')) + 0 : Number.NaN;
    return { text: word.text, value };
  }
}
