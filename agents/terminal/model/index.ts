export { type Evaluation, evaluate, type LineOutcome } from './evaluate.ts';
export * from './problem.ts';
