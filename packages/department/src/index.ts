export type { ChangeMethod, Effect, Move, Revision, Sequel, TakenEvent } from './changes/change-method.ts';
export { ChangeTrail } from './changes/change-trail.ts';
export {
  type Difference,
  describeDifference,
  differencesBetween,
  type KeyOf,
  withDifferences,
} from './changes/differences.ts';
export { addToSequel, closeSequel, movesBetween } from './changes/sequel.ts';
export { type ChangeState, shortened, takeChange } from './changes/take-change.ts';
export { createDepartment } from './create-department.ts';
export { DepartmentContext, type DepartmentSetup, type DepartmentState } from './department-context.ts';
export type {
  Appraising,
  Bidding,
  Calling,
  ConsequenceOf,
  DepartmentKind,
  Parting,
  PartnerNews,
} from './department-kind.ts';
export {
  type Attempt,
  afterTrial,
  continueRepair,
  type RepairMethod,
  type StopReason,
  type Trial,
} from './repair.ts';
export { type RepairRecord, repairRecordOf } from './repair-record.ts';
