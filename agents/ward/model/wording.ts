import type { Pattern, Post, Share } from './problem.ts';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function hours(minutes: number): string {
  return counted(Math.round((minutes / 60) * 100) / 100, 'hour');
}

export function shiftOrAny(shift: string | undefined): string {
  return shift === undefined ? 'a shift' : `shift ${shift}`;
}

export function postName({ day, shift, skill }: Post): string {
  return `shift ${shift}${skill === undefined ? '' : ` (${skill})`} on day ${day}`;
}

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
