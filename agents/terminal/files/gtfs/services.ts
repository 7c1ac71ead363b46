import { InputError, quote, WEEKDAYS } from '@parley/documents';
import type { Feed } from './feed.ts';
import type { Row } from './read-rows.ts';

const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;

export function checkDate(date: string): void {
  if (!isDate(date))
    throw new InputError(`the date ${quote(date)} is not a day of the calendar written as YYYY-MM-DD`);
}

export const weekdayOn = (date: string): string => WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7] ?? '';

function dateIn(row: Row, column: string): string {
  const date = row.required(column).replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (!isDate(date)) throw row.error(column, `${quote(row.get(column))} is not a date written as YYYYMMDD`);
  return date;
}

/** The services that run on a date, and the feed's range of dates in words. */
export async function readServices(
  feed: Feed,
  date: string,
): Promise<{ running: Set<string>; range: string }> {
  const running = new Set<string>();
  const served = new Set<string>();
  await feed.read('calendar.txt', ['service_id', ...WEEKDAYS, 'start_date', 'end_date'], (row) => {
    const [start, end] = [dateIn(row, 'start_date'), dateIn(row, 'end_date')];
    served.add(start).add(end);
    if (row.whole(weekdayOn(date), 0, 1) === 1 && start <= date && date <= end)
      running.add(row.required('service_id'));
  });
  await feed.read('calendar_dates.txt', ['service_id', 'date', 'exception_type'], (row) => {
    const [day, isAdded] = [dateIn(row, 'date'), row.whole('exception_type', 1, 2) === 1];
    if (isAdded) served.add(day);
    if (day === date) running[isAdded ? 'add' : 'delete'](row.required('service_id'));
  });
  const days = [...served].sort();
  const range =
    days.length > 0 ? `the feed runs from ${days[0]} to ${days.at(-1)}` : 'the feed lists no dates';
  return { running, range };
}
