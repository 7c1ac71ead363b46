export { createWardAuditor } from './audit/ward-auditor.ts';
export { createCentralPlanner } from './central/central-planner.ts';
export { findEventFault, type WardEvent, wardEventSchema } from './events.ts';
export type { Slot, Task } from './loan-contract.ts';
export type { WardReport } from './report.ts';
export { solveWardJob } from './solve-job.ts';
export { changeCostOf, type Ward, type WardSettings, wardSettingsSchema } from './ward.ts';
export { createWardAgent } from './ward-agent.ts';
export type { WardJob } from './what-if.ts';
