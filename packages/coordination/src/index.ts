export type { CapacityPrices, Posting } from './capacity.ts';
export { type Advice, advise, inquirySchema, type Topic } from './consultation.ts';
export {
  clear,
  type DemandCurve,
  demandCurveOf,
  demandCurveSchema,
  pooled,
  softWorthAt,
  worthAt,
} from './demand-curve.ts';
export { type Counsel, counselDeadlineMs, Liaison, newCounsel } from './liaison.ts';
export type { RepairAdvice, Scope, Trouble } from './match-up.ts';
export { MOST_GOODS, rounded } from './prices.ts';
export {
  type CoordinatorSettings,
  coordinatorSettingsSchema,
  type Fairness,
  REPAIR_POLICIES,
  type Rolling,
  USUAL_SETTINGS,
} from './settings.ts';
export { roundSchema } from './windows.ts';
