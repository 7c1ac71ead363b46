export type * from './curves/cost-curve.ts';
export type * from './evaluation.ts';
export type * from './insertion/queue.ts';
export type * from './problem.ts';
export type * from './solve-options.ts';
