// All that the package exports. Its declarations are made from this folder alone, so no signature here may
// name a type from elsewhere.
export { type CheckedPlan, type CheckOptions, check } from './check.ts';
export {
  type Assessment,
  type Commitment,
  type Department,
  defineKind,
  type KindDefinition,
  type Schema,
} from './define-kind.ts';
export { isInputError } from './is-input-error.ts';
export type * from './results.ts';
export { type SimulateOptions, simulate } from './simulate.ts';
export { type SolveOptions, solve } from './solve.ts';
