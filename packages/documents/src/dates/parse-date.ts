import { quote } from '../input-error.ts';
import { WEEKDAYS, weekdayOf } from '../weekdays.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DAY_MS = 86_400_000;

export interface Written {
  /** Midnight of the date, as if in UTC. */
  readonly dateMs?: number;
  /** On the wall clock. Without a date it may pass 24:00. */
  readonly minuteOfDay?: number;
  /** Minutes ahead of UTC, if the text says. */
  readonly offset?: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const TIME =
  /(?:^|[\s,]+|(?<=\d)t)(\d{1,3})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?\s*(z|[+-]\d\d(?::?\d\d)?)?$/;

function monthOf(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;
}

type Parts = readonly [year: number, month: number, day: number];

function ambiguity(text: string, [year, first, second]: Parts): string {
  const reading = (month: number, day: number) =>
    `${day} ${MONTHS[month - 1]?.replace(/^./, (mark) => mark.toUpperCase())}`;
  const iso = [year, second, first].map((part) => String(part).padStart(2, '0')).join('-');
  return (
    `${quote(text)} is ambiguous: it could be ${reading(second, first)} or ${reading(first, second)}. ` +
    `Write it like ${iso}, or set "dateOrder" to dmy or mdy`
  );
}

/** Dots put the day first wherever they are used. Slashes and hyphens do not say. */
function partsOf(date: string, text: string, order: DateOrder | undefined): Parts | string | undefined {
  const words = date.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, '').match(/\d+|\p{L}+/gu) ?? [];
  const numbers = words.filter((word) => /^\d/.test(word));
  const [one = 0, two = 0, three = 0] = numbers.map(Number);
  const withCentury = (year: number) => (year < 100 ? 2000 + year : year);
  const isYearFirst = numbers[0]?.length === 4;
  if (/^\d{8}$/.test(date)) return [Math.floor(one / 10_000), Math.floor(one / 100) % 100, one % 100];
  if (words.length !== 3) return undefined;
  if (numbers.length === 2) {
    const month = monthOf(words.find((word) => !numbers.includes(word)) ?? '');
    return month === 0 ? undefined : isYearFirst ? [one, month, two] : [withCentury(two), month, one];
  }
  if (numbers.length !== 3) return undefined;
  if (isYearFirst) return [one, two, three];
  const year = withCentury(three);
  const evident = one > 12 || one === two || date.includes('.') ? 'dmy' : two > 12 ? 'mdy' : undefined;
  if ((order ?? evident) === undefined)
    return one * two === 0 ? undefined : ambiguity(text, [year, one, two]);
  return (order ?? evident) === 'dmy' ? [year, two, one] : [year, one, two];
}

function readDate(written: string, text: string, order: DateOrder | undefined): number | string | undefined {
  const [named = '', name = ''] = /^(\p{L}+)\.?,?\s+/u.exec(written) ?? [];
  const weekday = weekdayOf(name);
  const parts = partsOf(weekday < 0 ? written : written.slice(named.length), text, order);
  if (typeof parts !== 'object') return parts;
  const [year, month, day] = parts;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1900 || year > 2999 || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day)
    return `there is no date ${quote(text)}`;
  const actual = (date.getUTCDay() + 6) % 7;
  return weekday < 0 || weekday === actual ? date.getTime() : `${quote(text)} is a ${WEEKDAYS[actual]}`;
}

function offsetOf(zone: string): number {
  const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

/** A date, a clock time or both, as people write them. Text is the cause of a refusal; undefined if it is neither. */
export function parseDate(original: string, order?: DateOrder): Written | string | undefined {
  const text = original.trim();
  const tidy = text.normalize('NFKC').toLowerCase();
  if (tidy.length > 80) return undefined;
  const time = TIME.exec(tidy);
  const date = tidy.slice(0, time?.index);
  const dateMs = date === '' ? undefined : readDate(date, text, order);
  if (typeof dateMs === 'string' || (dateMs === undefined && (date !== '' || !time))) return dateMs;
  if (!time) return { dateMs };
  const [, hourText, minutes = 0, seconds = 0, fraction = 0, half, zone] = time;
  const hours = half ? (Number(hourText) % 12) + (half === 'p' ? 12 : 0) : Number(hourText);
  const minuteOfDay = hours * 60 + Number(minutes);
  if (Number(minutes) > 59 || (half && Number(hourText) > 12) || (dateMs !== undefined && minuteOfDay > 1440))
    return `there is no time ${quote(text)}`;
  if (Number(seconds) + Number(fraction) > 0) return `${quote(text)} is not a whole minute`;
  return { dateMs, minuteOfDay, ...(zone !== undefined && { offset: offsetOf(zone) }) };
}
