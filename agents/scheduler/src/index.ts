export { amendmentSchemas } from './amendments.ts';
export { createSiteAuditor } from './audit/site-auditor.ts';
export { createCentralPlanner } from './central/central-planner.ts';
export type { Chain } from './chain/chain-contract.ts';
export type { SiteReport } from './report.ts';
export { createSchedulerAgent } from './scheduler-agent.ts';
export type { Site, SiteEvent } from './site.ts';
export { solveSchedulerJob } from './solve-job.ts';
