import type { Gap, Post } from '@parley/roster';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export const weekdayOf = (firstWeekday: number, day: number): string =>
  WEEKDAYS[(firstWeekday + day) % 7] ?? '';

export const dayName = (firstWeekday: number, day: number): string =>
  `${weekdayOf(firstWeekday, day)} ${day}`;

export const postName = ({ shift, skill }: Post): string =>
  skill === undefined ? shift : `${shift} (${skill})`;

export const missingIn = (gaps: readonly Gap[]): number =>
  gaps.reduce((sum, { missing }) => sum + missing, 0);
