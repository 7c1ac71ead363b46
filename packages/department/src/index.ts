export { createDepartment } from './create-department.ts';
export { DepartmentContext, type DepartmentSetup, type DepartmentState } from './department-context.ts';
export type { Appraising, Bidding, Calling, ConsequenceOf, DepartmentKind } from './department-kind.ts';
export {
  type Attempt,
  afterTrial,
  continueRepair,
  type RepairMethod,
  type StopReason,
  type Trial,
} from './repair.ts';
export { type RepairRecord, repairRecordOf } from './repair-record.ts';
