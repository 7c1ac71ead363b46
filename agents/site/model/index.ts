export { evaluate } from './evaluate.ts';
export type { Breach, Evaluation, OrderOutcome } from './evaluation.ts';
export { findImpossibilities } from './find-impossibilities.ts';
export { inSequence } from './in-sequence.ts';
export type {
  Calendar,
  Duration,
  Machine,
  Objective,
  Operation,
  Order,
  Period,
  PlannedOperation,
  Precedence,
  Setup,
  ShopPlan,
  ShopProblem,
  Target,
  Transport,
} from './problem.ts';
export { setupsIn } from './setups-in.ts';
