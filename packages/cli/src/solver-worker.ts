import { type Lane, solveLane, type WorkerRequest } from '@parley/kind';
import { KINDS } from './kinds.ts';
import { LANE_SOLVERS } from './solving/lane-solvers.ts';

export default function solveInWorker({ kind, job, hurry }: WorkerRequest): Promise<unknown> {
  const shouldStop = () => Atomics.load(hurry, 0) === 1;
  const laneSolver = LANE_SOLVERS.find((each) => each.kind === kind);
  if (laneSolver) return solveLane(laneSolver, job as Lane, shouldStop);
  const solver = KINDS[kind];
  if (!solver) throw new Error(`no solver for agents of kind "${kind}"`);
  return solver.solveJob(job, shouldStop);
}
