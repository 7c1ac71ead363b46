import type { LaneSolver, Outcome } from '@parley/kind';
import type { ShopProblem } from '../../../../agents/site/model/index.ts';
import {
  createBoard as createBoardShop,
  type Solution as ShopSolution,
  solve as solveShop,
} from '../../../../agents/site/solver/index.ts';
import type { TerminalProblem } from '../../../../agents/terminal/model/index.ts';
import {
  type Solution as DeparturesSolution,
  solve as solveDepartures,
} from '../../../../agents/terminal/solver/index.ts';
import type { RosterProblem } from '../../../../agents/ward/model/index.ts';
import {
  createBoard as createBoardRoster,
  type Solution as RosterSolution,
  solve as solveRoster,
} from '../../../../agents/ward/solver/index.ts';

export const ROSTER_SOLVER: LaneSolver<RosterProblem, RosterSolution> = {
  kind: 'roster lane',
  planNoun: 'roster',
  createBoard: createBoardRoster,
  solve: solveRoster,
};

export const SHOP_SOLVER: LaneSolver<ShopProblem, ShopSolution> = {
  kind: 'shop lane',
  planNoun: 'plan',
  createBoard: createBoardShop,
  solve: solveShop,
};

export const TERMINAL_SOLVER: LaneSolver<TerminalProblem, DeparturesSolution> = {
  kind: 'terminal lane',
  planNoun: 'timetable',
  solve: solveDepartures,
};

export const LANE_SOLVERS: readonly LaneSolver<unknown, Outcome>[] = [
  ROSTER_SOLVER,
  SHOP_SOLVER,
  TERMINAL_SOLVER,
];
