export { createTerminalAuditor } from './auditor.ts';
export { createCentralPlanner } from './central/central-planner.ts';
export { changesBetween } from './changes.ts';
export type { Move, Period, Task } from './deals/contract.ts';
export { findEventFault, type TerminalEvent, terminalEventSchema } from './events.ts';
export type { TerminalReport } from './report.ts';
export { solveTerminalJob } from './solve-job.ts';
export { type Link, type Terminal, terminalSettingsSchema } from './terminal.ts';
export { createTerminalAgent } from './terminal-agent.ts';
