export { type Evaluation, evaluate } from './evaluate.ts';
export {
  type Arrival,
  atMinute,
  type Departure,
  type Destination,
  type Slot,
  sharesLimits,
  type TerminalPlan,
  type TerminalProblem,
} from './problem.ts';
