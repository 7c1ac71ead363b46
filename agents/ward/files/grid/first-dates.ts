import { DAY_MS } from '@parley/documents';
import { max } from 'd3-array';
import type { Header } from './find-header.ts';
import type { Mentions } from './find-months.ts';

const SHORTEST_MONTH = 28;
const MOST_DAYS_BEFORE = 14;

/** Dates are counted in days since 1970 here. */
export const dateOf = (days: number): Date => new Date(days * DAY_MS);
export const isoOf = (days: number): string => dateOf(days).toISOString().slice(0, 10);

export const monthDaysOf = ({ reading, days }: Header): number[] =>
  days.map(({ value }) => (reading.form === 'dates' ? dateOf(value).getUTCDate() : value));

/** The place at which the sheet's own month begins, if it shows a whole one. */
function wholeMonthAt(numbers: readonly number[]): number | undefined {
  const place = numbers.indexOf(1);
  return place >= 0 && place <= MOST_DAYS_BEFORE && numbers.length - place >= SHORTEST_MONTH
    ? place
    : undefined;
}

/** How many columns show the end of the month before the sheet's own. */
export function daysBefore(header: Header): number {
  const { reading, days } = header;
  if (reading.form === 'weekdays' || days[0]?.value === 0) return 0;
  // Dates that merely pass the first of a month are a period of their own.
  const endsWithMonth = reading.form !== 'dates' || dateOf((days.at(-1)?.value ?? 0) + 1).getUTCDate() === 1;
  return (endsWithMonth && wholeMonthAt(monthDaysOf(header))) || 0;
}

/** The dates that the first column may have, if its days are of the months named and each month has its true length. */
export function firstDates(header: Header, { months, years }: Mentions): number[] {
  const numbers = monthDaysOf(header);
  const starts = numbers.flatMap((number, place) => (place === 0 || number === 1 ? place : []));
  const whole = header.reading.form === 'dayAndMonth' ? 0 : wholeMonthAt(numbers);
  const guesses = years.flatMap((year) =>
    months.flatMap((month) =>
      (whole === undefined ? starts : [whole]).map(
        (place) => Date.UTC(year, month, numbers[place]) / DAY_MS - place,
      ),
    ),
  );
  const fits = (first: number, place: number) => dateOf(first + place).getUTCDate() === numbers[place];
  const possible = guesses.filter((first) => starts.every((place) => fits(first, place)));
  // "March to April" speaks twice for the same date. A last column past the month's end is common, but speaks against it.
  const votes = (first: number) =>
    2 * possible.filter((other) => other === first).length + Number(fits(first, numbers.length - 1));
  const most = max(possible, votes);
  return [...new Set(possible)].filter((first) => votes(first) === most);
}
