import { tidy } from '../names.ts';

export interface SheetRow {
  /** From 1: the row of a workbook, or the line of a CSV file. */
  readonly line: number;
  /** From column A, trimmed, and up to the last that is filled. A blank cell is ''. */
  readonly cells: readonly string[];
}

export interface Sheet {
  /** Of the tab, or of the CSV file without its extension. */
  readonly name: string;
  /** What a fault gives as its file: `north.xlsx[Staff]` or `north/staff.csv`. */
  readonly file: string;
  /** Of a CSV file. Beside any but the comma, a number may have a decimal comma. */
  readonly delimiter?: string;
  /** Without the empty ones. */
  readonly rows: readonly SheetRow[];
  /** Cells that span the lines from `first` to `last`, and `width` columns. */
  readonly merges?: readonly {
    readonly position: number;
    readonly width: number;
    readonly first: number;
    readonly last: number;
  }[];
}

/** `A` for 0, `AA` for 26. */
export const columnLetters = (position: number): string =>
  (position < 26 ? '' : columnLetters(Math.floor(position / 26) - 1)) +
  String.fromCharCode(65 + (position % 26));

export const positionOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** The row, unless it is empty. */
export function filledRow(line: number, texts: readonly string[]): SheetRow[] {
  const cells = texts.map(tidy);
  const length = cells.findLastIndex((cell) => cell !== '') + 1;
  return length === 0 ? [] : [{ line, cells: cells.slice(0, length) }];
}
