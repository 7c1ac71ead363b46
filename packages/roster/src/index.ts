export { evaluate } from './evaluate.ts';
export type * from './evaluation.ts';
export * from './problem.ts';
export type * from './solve-options.ts';
