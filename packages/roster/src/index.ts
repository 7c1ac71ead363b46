export { type Clash, findClashes } from './clash/find-clashes.ts';
export { dayAt, dayStartOf, minuteAt, startMinuteOf, trueMinutesOf } from './clock.ts';
export { evaluate } from './evaluate.ts';
export type * from './evaluation.ts';
export { pastOf } from './past.ts';
export * from './problem.ts';
export { solve } from './solve.ts';
export type * from './solve-options.ts';
export { createBoard } from './team.ts';
