import type { Period } from './periods.ts';
import type { Pattern, Post, Share } from './problem.ts';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const hours = (minutes: number): string => counted(Math.round((minutes / 60) * 100) / 100, 'hour');

export const shiftOrAny = (shift?: string): string => (shift === undefined ? 'a shift' : `shift ${shift}`);

/** Such as "N (senior)". */
export const dutyName = ({ shift, skill }: Omit<Post, 'day'>): string =>
  skill === undefined ? shift : `${shift} (${skill})`;

export const postName = (post: Post): string => `shift ${dutyName(post)} on day ${post.day}`;

export const daysName = ({ from, until }: Period): string =>
  until - from === 1 ? `day ${from}` : `days ${from} to ${until - 1}`;

/** As in "shift N on day 3". */
export function dayName(day: number): string {
  return day < 0 ? `${counted(-day, 'day')} before day 0` : `on day ${day}`;
}

export function shareRange({ least, most }: Share): string {
  return least === most ? `${least}` : `${least} to ${most}`;
}

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const DAY_NAMES = { work: 'any shift', off: 'off' };

export function patternName({ days, weekday }: Pattern): string {
  const names = days.map((day) => (typeof day === 'string' ? DAY_NAMES[day] : day.join(' or ')));
  return `"${names.join(', ')}"${weekday === undefined ? '' : ` from a ${WEEKDAYS[weekday]}`}`;
}
