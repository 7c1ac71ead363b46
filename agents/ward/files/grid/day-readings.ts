import { DAY_MS, type DateOrder, parseDate, WEEKDAYS } from '@parley/documents';

/** `value` is days since 1970 for a date, 0 to 6 for a weekday, and else the number as it stands. */
export interface DayCell {
  readonly value: number;
  /** From 0, of a date without a year. */
  readonly month?: number;
  /** The days of one heading are spelt alike, which tells day `1` from a total under `Week 1`. */
  readonly shape?: string;
}

/** One way to take the cells of a row for days. */
export interface Reading {
  readonly form: 'dates' | 'dayAndMonth' | 'numbers' | 'weekdays';
  read(cell: string): DayCell | undefined;
  follows(before: number, after: number): boolean;
}

/** Excel's number for 1 January 1970. A date cell that has lost its format shows such a number. */
const EXCEL_1970 = 25_569;
const LEAP_YEAR = 2000;

const isNext = (before: number, after: number): boolean => after === before + 1;
const isNextInMonth = (before: number, after: number): boolean =>
  isNext(before, after) || (after === 1 && before >= 28 && before <= 31);

/** A weekday in any language may stand before or after it. */
function dateIn(cell: string, suffix: string, order: DateOrder): Date | undefined {
  if (!/\d.*[^\d\s]|[^\d\s].*\d|^\d{8}$/s.test(cell)) return undefined;
  for (const text of new Set([cell, cell.replace(/^\p{L}+\.?,?\s+|\s+\(?\p{L}+\.?\)?$/u, '')])) {
    const written = parseDate(text + suffix, order);
    if (typeof written === 'object' && written.dateMs !== undefined) return new Date(written.dateMs);
  }
  return undefined;
}

const dates = (order: DateOrder): Reading => ({
  form: 'dates',
  follows: isNext,
  read(cell) {
    if (/^[3-7]\d{4}$/.test(cell)) return { value: Number(cell) - EXCEL_1970 };
    const date = dateIn(cell, '', order);
    return date && { value: date.getTime() / DAY_MS };
  },
});

const dayAndMonth = (order: DateOrder): Reading => ({
  form: 'dayAndMonth',
  follows: isNextInMonth,
  read(cell) {
    const date = dateIn(cell, ` ${LEAP_YEAR}`, order);
    return date && { value: date.getUTCDate(), month: date.getUTCMonth() };
  },
});

const NUMBERS: Reading = {
  form: 'numbers',
  follows: isNextInMonth,
  read(cell) {
    const [, before, digits, after] =
      /^(\p{L}+[.,\s]*)?(\d{1,4})(?:[.,]0*|st|nd|rd|th)?(\s*\(?\p{L}+\.?\)?)?$/u.exec(cell) ?? [];
    return digits === undefined ? undefined : { value: Number(digits), shape: `${!before} ${!after}` };
  },
};

export const WEEKDAY_NAMES: Reading = {
  form: 'weekdays',
  follows: (before, after) => after === (before + 1) % 7,
  read(cell) {
    const name = cell.toLowerCase().replace(/\.$/, '');
    const value = name.length < 2 ? -1 : WEEKDAYS.findIndex((weekday) => weekday.startsWith(name));
    return value < 0 ? undefined : { value };
  },
};

/** The most telling first. A run of days follows on in only one order of day and month, so both are tried. */
export function readingsFor(order: DateOrder = 'dmy'): Reading[] {
  const orders = [order, order === 'dmy' ? 'mdy' : 'dmy'] as const;
  return [...orders.map(dates), ...orders.map(dayAndMonth), NUMBERS, WEEKDAY_NAMES];
}
