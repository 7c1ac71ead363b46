export { createCoordinator } from './coordinator-agent.ts';
