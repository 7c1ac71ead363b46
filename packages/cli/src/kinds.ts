import type { Kind, KindSolver } from '@parley/kind';
import { siteKind, siteSolver } from '@parley/site';
import { terminalKind, terminalSolver } from '@parley/terminal';
import { wardKind, wardSolver } from '@parley/ward';

/** By the name that a scenario gives. Help, messages and results list them in this order. */
export const KINDS: Readonly<Record<string, Kind>> = {
  ward: wardKind,
  scheduler: siteKind,
  terminal: terminalKind,
};

/** Listed apart, so that a solver thread loads nothing else. */
export const SOLVERS: readonly KindSolver[] = [wardSolver, siteSolver, terminalSolver];
