import * as departures from '@parley/departures';
import * as roster from '@parley/roster';
import * as shop from '@parley/shop';
import type { LaneSolver, Outcome } from './lane.ts';

export const ROSTER_SOLVER: LaneSolver<roster.RosterProblem, roster.Solution> = {
  kind: 'roster lane',
  planNoun: 'roster',
  createBoard: roster.createBoard,
  solve: roster.solve,
};

export const SHOP_SOLVER: LaneSolver<shop.ShopProblem, shop.Solution> = {
  kind: 'shop lane',
  planNoun: 'plan',
  createBoard: shop.createBoard,
  solve: shop.solve,
};

export const TERMINAL_SOLVER: LaneSolver<departures.TerminalProblem, departures.Solution> = {
  kind: 'terminal lane',
  planNoun: 'timetable',
  solve: departures.solve,
};

export const LANE_SOLVERS: readonly LaneSolver<unknown, Outcome>[] = [
  ROSTER_SOLVER,
  SHOP_SOLVER,
  TERMINAL_SOLVER,
];
