export { EXIT_BAD_INPUT, EXIT_ILLEGAL } from './exit-status.ts';
export { fileNameOf, personalNames } from './file-names.ts';
export { hint } from './hint.ts';
export {
  type DrawnEvent,
  type Kind,
  type KindDisclosurePolicy,
  type LoadedDepartments,
  reportsOfKind,
} from './kind.ts';
export {
  jsonOption,
  MOST_SECONDS,
  MOST_SEED,
  outFolderOption,
  price,
  seconds,
  seedOption,
  wholeNumber,
} from './options.ts';
export {
  extensionOf,
  isAmong,
  orRefuse,
  prepareFile,
  prepareOutFolder,
  writeJson,
  writeWhole,
} from './out-files.ts';
export { withProgress } from './progress.ts';
export { type Answer, named, type Question, timeFlag } from './question.ts';
export { type Lane, type LaneSolver, type Outcome, solveLane } from './solving/lane.ts';
export { type Budget, type SearchControl, type Steering, solveInLanes } from './solving/solve-in-lanes.ts';
export { MOST_THREADS, startSolvers, usualThreads, type WorkerRequest } from './solving/solvers.ts';
export { amount, counted, list, printable, printJson, printSections, signed, someOf, table } from './text.ts';
export { clockTime, Times, weekdayOf } from './times.ts';
