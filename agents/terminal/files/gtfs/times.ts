import { clockOf, quote } from '@parley/documents';
import type { Row } from './read-rows.ts';

const TIME = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

/** Seconds from midnight, or nothing for a blank cell. */
export function secondsIn(row: Row, column: string): number | undefined {
  const text = row.get(column);
  if (text === '') return undefined;
  const match = TIME.exec(text);
  if (!match) throw row.error(column, `${quote(text)} is not a time such as 07:05:00 or 25:10:00`);
  return 3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3] ?? 0);
}

export function requiredSecondsIn(row: Row, column: string): number {
  const seconds = secondsIn(row, column);
  if (seconds === undefined) throw row.error(column, 'must not be blank');
  return seconds;
}

export const minuteOf = (seconds: number): number => Math.floor(seconds / 60);

export const gtfsTimeOf = (seconds: number): string =>
  `${clockOf(minuteOf(seconds))}:${String(seconds % 60).padStart(2, '0')}`;
