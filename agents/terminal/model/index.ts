export { type Evaluation, evaluate } from './evaluate.ts';
export * from './problem.ts';
