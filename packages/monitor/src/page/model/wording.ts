import { dateOf, wallOf } from './dates.ts';

export const MINUTES_PER_DAY = 1440;

const numbers = new Intl.NumberFormat('en', { maximumFractionDigits: 2, signDisplay: 'negative' });

export const amount = (value: number): string => numbers.format(value);

export const counted = (count: number, noun: string): string =>
  `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Agents price a broken hard rule at a million or more, so such a figure is not money. */
export const isHardRule = (value: number): boolean => Math.abs(value) >= 1_000_000;

export const dayOf = (minute: number): number => Math.floor(wallOf(Math.max(0, minute)) / MINUTES_PER_DAY);

export function timeOfDay(wall: number): string {
  const ofDay = Math.floor(wall) % MINUTES_PER_DAY;
  return [Math.floor(ofDay / 60), ofDay % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

export const clock = (minute: number): string => timeOfDay(wallOf(minute));

export const moment = (minute: number): string =>
  minute < 0 ? 'before the start' : `${dateOf(dayOf(minute)) ?? `day ${dayOf(minute)}`}, ${clock(minute)}`;

export const momentAndMinute = (minute: number): string =>
  minute < 0 ? moment(minute) : `${moment(minute)} (minute ${minute})`;

/** The day is left out on day 0, which is the only day of a short plan. */
export const shortMoment = (minute: number): string => (dayOf(minute) === 0 ? clock(minute) : moment(minute));

export const shortened = (text: string, length: number): string =>
  text.length <= length ? text : `${text.slice(0, Math.max(0, length - 1))}…`;
