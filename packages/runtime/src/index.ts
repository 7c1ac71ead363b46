export type { SolveRequest, Step } from './apply-input.ts';
export { Archive } from './archive.ts';
export { type Digests, digestOf } from './basis.ts';
export { minuteOn } from './clock.ts';
export { FORMAT_VERSION, STORED_FORMAT } from './format.ts';
export { type Backup, migrateBackup, readTogether, restoreBackup, takeBackup } from './live/backup.ts';
export type { Bus, FeedTopic } from './live/bus.ts';
export { BrokerError, FencedError, LiveError, StoredStateError } from './live/errors.ts';
export { findFirstMinute } from './live/first-minute.ts';
export { type Footing, LiveHost } from './live/host.ts';
export { InProcessBus } from './live/in-process-bus.ts';
export { readArchiveEntries } from './live/read-archive.ts';
export { readResult } from './live/read-result.ts';
export { latestOf, type Origin } from './live/recover.ts';
export { accountsFor, MONITOR_ACCOUNT, type Party } from './nats/accounts.ts';
export type { Credentials } from './nats/connection.ts';
export { findNatsServer } from './nats/find-server.ts';
export { tokenOf } from './nats/names.ts';
export { connectNatsBus } from './nats/nats-bus.ts';
export { startPrivateServer } from './nats/private-server.ts';
export { type Override, overrideSchema } from './overrides.ts';
export {
  type AgentRecord,
  type EventContext,
  type Member,
  newCrewOf,
  newRecord,
  type ScriptedEvent,
  statusOf,
} from './record.ts';
export {
  type EventReport,
  eventReportSchema,
  MOST_REPORT_BYTES,
  type Receipt,
  refusal,
  unreachable,
} from './reported-events.ts';
export { type Account, accountOf, type Observer, type RunResult, resultOf } from './result.ts';
export type { Solver } from './solver.ts';
export { createSolverPool, type SolverPool } from './solver-pool.ts';
export { type Stimulus, step } from './step.ts';
export type { DataFile } from './take-report.ts';
