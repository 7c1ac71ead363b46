export * from './clock.ts';
export * from './employment.ts';
export { evaluate } from './evaluate.ts';
export type * from './evaluation.ts';
export * from './past.ts';
export * from './periods.ts';
export * from './problem.ts';
export * from './week.ts';
export * from './wording.ts';
