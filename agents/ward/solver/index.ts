export { solveByWeeks } from './by-weeks.ts';
export { findClashes } from './clash/find-clashes.ts';
export { findCoverClash } from './clash/find-cover-clash.ts';
export { mendLines } from './mend-lines.ts';
export { scalesOfProblem } from './search/scales.ts';
export { createBoard } from './shared-incumbent.ts';
export { solve } from './solve.ts';
export type { CoverCurve, Solution, SolveOptions } from './solve-options.ts';
