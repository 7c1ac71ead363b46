import { type Post, startMinuteOf, trueMinutesOf } from '../../model/index.ts';
import type { PlannedWard } from '../score-roster.ts';

// Only a running ward has a present. In a file, every shift lies ahead.

export const hasBegun = ({ problem, live }: PlannedWard, post: Post): boolean =>
  live !== undefined && startMinuteOf(problem, post) < live.minute;

export function isOver({ problem, live }: PlannedWard, post: Post): boolean {
  const shift = problem.shifts.find(({ id }) => id === post.shift);
  if (!live || !shift) return false;
  return startMinuteOf(problem, post) + trueMinutesOf(problem, post.day, shift) <= live.minute;
}
