import type { KindSolver } from '@parley/kind';
import { solveWardJob } from '../agent/solve-job.ts';
import type { RosterProblem } from '../model/index.ts';
import { createBoard, type Solution, solve } from '../solver/index.ts';

export const wardSolver: KindSolver<RosterProblem, Solution> = {
  kind: 'ward',
  planNoun: 'roster',
  solveJob: solveWardJob,
  solve,
  createBoard,
};
