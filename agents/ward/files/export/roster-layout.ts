import { columnLetters } from '@parley/documents';
import type { CellObject } from 'write-excel-file/universal';
import type { RosterExport } from './roster-export.ts';

/** The title, the weekdays and the dates. */
export const HEADING_ROWS = 3;

export const BOX: CellObject = { borderStyle: 'thin', borderColor: '#BFBFBF', alignVertical: 'center' };
export const CENTRED: CellObject = { ...BOX, align: 'center' };
export const WEEKEND_FILL = '#E4E4E4';

/** Where things stand on the roster's sheet, and the formulas that refer to them. Rows count from 1. */
export class RosterLayout {
  readonly days: readonly number[];
  readonly firstRow = HEADING_ROWS + 1;
  readonly lastRow: number;
  /** Excel's `=` ignores letter case, as the reader does unless two shifts differ in nothing else. */
  readonly #mindsCase: boolean;

  constructor(
    readonly roster: RosterExport,
    lines: number,
  ) {
    this.days = Array.from({ length: roster.days }, (_, day) => day);
    this.lastRow = HEADING_ROWS + Math.max(1, lines);
    this.#mindsCase = new Set(roster.shifts.map(({ id }) => id.toLowerCase())).size < roster.shifts.length;
  }

  weekdayOf(day: number): number {
    return (this.roster.firstWeekday + day) % 7;
  }

  isWeekend(day: number): boolean {
    return this.weekdayOf(day) >= 5;
  }

  columnOf(day: number): string {
    return columnLetters(1 + day);
  }

  /** Of a shift's total for each nurse, after her shifts and her hours. */
  totalColumnOf(shift: number): string {
    return this.columnOf(this.roster.days + 2 + shift);
  }

  /** 1 for each of `cells` that holds the shift, else 0. Its id is taken from its total's heading. */
  holds(cells: string, shift: number, where: 'here' | 'anywhere'): string {
    const id = `$${this.totalColumnOf(shift)}$${HEADING_ROWS}`;
    const begins = (text: string, mark: string) => {
      const sides = [`LEFT(${text},LEN(${id})+2)`, `${id}&" ${mark}"`];
      return this.#mindsCase ? `EXACT(${sides.join(',')})` : `(${sides.join('=')})`;
    };
    return `(${begins(`TRIM(${cells})&" ("`, '(')}+${where === 'here' ? 0 : begins(cells, '@')})`;
  }
}
