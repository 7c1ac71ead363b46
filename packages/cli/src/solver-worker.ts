import { KINDS } from './kinds.ts';
import type { WorkerRequest } from './solvers.ts';
import { ROSTER_LANE, type RosterLane, solveRosterLane } from './wards/roster-lane.ts';

export default function solveInWorker({ kind, job, hurry }: WorkerRequest): Promise<unknown> {
  const shouldStop = () => Atomics.load(hurry, 0) === 1;
  if (kind === ROSTER_LANE) return solveRosterLane(job as RosterLane, shouldStop);
  const solver = KINDS[kind];
  if (!solver) throw new Error(`no solver for agents of kind "${kind}"`);
  return solver.solveJob(job, shouldStop);
}
