import { type Lane, laneKindOf, solveLane, type WorkerRequest } from '@parley/kind';
import { type PlanJob, solvePlanJob } from './defined/plan-job.ts';
import { SOLVERS } from './kinds.ts';

export default function solveInWorker({ kind, job, hurry }: WorkerRequest): unknown {
  const shouldStop = () => Atomics.load(hurry, 0) === 1;
  const solver = SOLVERS.find((each) => each.kind === kind || laneKindOf(each) === kind);
  // Any other kind has been defined through the API.
  if (!solver) return solvePlanJob(job as PlanJob);
  return solver.kind === kind ? solver.solveJob(job, shouldStop) : solveLane(solver, job as Lane, shouldStop);
}
