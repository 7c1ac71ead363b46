export { COMMON_TOPICS, horizonTopic, loansTopic } from './common-topics.ts';
export {
  type Consultations,
  CoordinatorClient,
  consultationDeadlineMs,
  newConsultations,
} from './coordinator-client.ts';
export {
  clear,
  type DemandCurve,
  demandCurveOf,
  demandCurveSchema,
  pooled,
  softWorthAt,
  worthAt,
} from './demand-curve.ts';
export { type RepairAdvice, repairTopic, type Scope, type Trouble } from './match-up.ts';
export { MOST_GOODS, pricesTopic, rounded } from './prices.ts';
export {
  type CoordinatorSettings,
  coordinatorSettingsSchema,
  type Fairness,
  REPAIR_POLICIES,
  type Rolling,
  USUAL_SETTINGS,
} from './settings.ts';
export { defineTopic, type Topic } from './topic.ts';
