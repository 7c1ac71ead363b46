export * from './clock.ts';
export { evaluate } from './evaluate.ts';
export type * from './evaluation.ts';
export * from './past.ts';
export * from './problem.ts';
export * from './week.ts';
export * from './wording.ts';
