import type { Post } from './problem.ts';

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
