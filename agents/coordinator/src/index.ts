export { type CoordinatorReport, createCoordinator } from './coordinator-agent.ts';
