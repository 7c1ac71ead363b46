import { type Lane, solveLane, type WorkerRequest } from '@parley/kind';
import { type PlanJob, solvePlanJob } from './defined/plan-job.ts';
import { KINDS } from './kinds.ts';
import { LANE_SOLVERS } from './solving/lane-solvers.ts';

export default function solveInWorker({ kind, job, hurry }: WorkerRequest): Promise<unknown> {
  const shouldStop = () => Atomics.load(hurry, 0) === 1;
  const laneSolver = LANE_SOLVERS.find((each) => each.kind === kind);
  if (laneSolver) return solveLane(laneSolver, job as Lane, shouldStop);
  // Any other kind has been defined through the API.
  return KINDS[kind]?.solveJob(job, shouldStop) ?? solvePlanJob(job as PlanJob);
}
