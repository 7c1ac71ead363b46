import { endMinuteOf, type Post, startMinuteOf } from '../../model/index.ts';
import type { PlannedWard } from '../score-roster.ts';

// Only a running ward has a present. In a file, every shift lies ahead.

export const hasBegun = ({ problem, live }: PlannedWard, post: Post): boolean =>
  live !== undefined && startMinuteOf(problem, post) < live.minute;

export const isOver = ({ problem, live }: PlannedWard, post: Post): boolean =>
  live !== undefined && endMinuteOf(problem, post) <= live.minute;
