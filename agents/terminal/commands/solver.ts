import type { KindSolver } from '@parley/kind';
import { solveTerminalJob } from '../agent/solve-job.ts';
import type { TerminalProblem } from '../model/index.ts';
import { type Solution, solve } from '../solver/index.ts';

export const terminalSolver: KindSolver<TerminalProblem, Solution> = {
  kind: 'terminal',
  planNoun: 'timetable',
  solveJob: solveTerminalJob,
  solve,
};
