const QUICK_RESTART_SEARCH = 5;

/** Full presolve takes seconds in this build, even on small models. */
const LIGHT_PRESOLVE = { maxPresolveIterations: 1, cpModelProbingLevel: 0, symmetryLevel: 0 };

/** `SatParameters` after the subsolvers of the same names in native CP-SAT's portfolio. */
export const SEARCHES = {
  noLp: { ...LIGHT_PRESOLVE, linearizationLevel: 0 },
  maxLp: { ...LIGHT_PRESOLVE, linearizationLevel: 2 },
  core: { ...LIGHT_PRESOLVE, linearizationLevel: 0, optimizeWithCore: true },
  quickRestart: { ...LIGHT_PRESOLVE, linearizationLevel: 0, searchBranching: QUICK_RESTART_SEARCH },
};
