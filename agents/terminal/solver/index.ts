export { findClash, limitsOf } from './explain/find-clash.ts';
export { traceWaits, type Wait } from './explain/trace-waits.ts';
export { findImpossibilities } from './find-impossibilities.ts';
export type { Window } from './search/best-times.ts';
export { Draft } from './search/draft.ts';
export type { SearchBias } from './search/line.ts';
export { Usage } from './search/usage.ts';
export { replan, type Solution, type SolveOptions, solve } from './solve.ts';
