import * as roster from '@parley/roster';
import type { LaneSolver, Outcome } from './lane.ts';

export const ROSTER_SOLVER: LaneSolver<roster.RosterProblem, roster.Solution> = {
  kind: 'roster lane',
  planNoun: 'roster',
  createBoard: roster.createBoard,
  solve: roster.solve,
};

export const LANE_SOLVERS: readonly LaneSolver<unknown, Outcome>[] = [ROSTER_SOLVER];
