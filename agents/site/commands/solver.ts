import type { KindSolver } from '@parley/kind';
import { solveSchedulerJob } from '../agent/solve-job.ts';
import type { ShopProblem } from '../model/index.ts';
import { createBoard, type Solution, solve } from '../solver/index.ts';

export const siteSolver: KindSolver<ShopProblem, Solution> = {
  kind: 'scheduler',
  planNoun: 'plan',
  solveJob: solveSchedulerJob,
  solve,
  createBoard,
};
