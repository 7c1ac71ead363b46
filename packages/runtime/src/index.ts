export { type AgentRecord, type Member, newRecord, type ScriptedEvent, statusOf } from './record.ts';
export { type Account, accountOf, type RunResult, resultOf } from './result.ts';
export type { Solver } from './solver.ts';
export { createSolverPool, type SolverPool } from './solver-pool.ts';
export { type Note, type SolveRequest, type Step, type Stimulus, step } from './step.ts';
