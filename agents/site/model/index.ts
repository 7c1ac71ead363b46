export { evaluate } from './evaluate.ts';
export type { Breach, Evaluation, OrderOutcome } from './evaluation.ts';
export { findImpossibilities } from './find-impossibilities.ts';
export { inSequence } from './in-sequence.ts';
export * from './operations.ts';
export type * from './problem.ts';
export { setupsIn } from './setups-in.ts';
