export { changedEntries, compareViolations, pairOff } from './compare.ts';
export { EXIT_BAD_INPUT, EXIT_ILLEGAL } from './exit-status.ts';
export { fileNameOf, personalNames } from './file-names.ts';
export {
  type DepartmentEntry,
  type DrawnEvent,
  type Kind,
  type KindDisclosurePolicy,
  type Loaded,
  type LoadedDepartment,
  type OwnEvent,
  type ReadData,
  reportsOfKind,
} from './kind.ts';
export { furtherCharges, furtherCost, type LiveView, type StoredDepartment } from './live-view.ts';
export { checkedEvent, coordinatorSettingsOf, firstEventMinuteOf, usualTermsOf } from './loading.ts';
export {
  extensionOf,
  isAmong,
  orRefuse,
  prepareFile,
  prepareOutFolder,
  writeJson,
  writeTables,
  writeWhole,
} from './out-files.ts';
export { withProgress } from './progress.ts';
export { type Answer, type Clash, named, timeFlag } from './question.ts';
export {
  boundWords,
  type Charge,
  costWords,
  listBreaches,
  type Place,
  rounded,
  type Score,
  sumOf,
} from './score.ts';
export { type KindSolver, type Lane, laneKindOf, solveLane } from './solving/lane.ts';
export { type Budget, type Search, solveInLanes, type WarmStart } from './solving/solve-in-lanes.ts';
export { MOST_THREADS, startSolvers, usualThreads, type WorkerRequest } from './solving/solvers.ts';
export { Times, weekdayOf } from './times.ts';
