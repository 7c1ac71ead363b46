export { createMachineAgent } from './machine-agent.ts';
