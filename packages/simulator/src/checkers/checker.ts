import type { Violation } from '@parley/protocol';
import type { AgentRecord, Archive, Member, Step } from '@parley/runtime';

interface Hosted {
  readonly member: Member;
  readonly record: AgentRecord;
  readonly archive: Archive;
}

/** Watches one invariant, from messages, ledgers and reports alone. */
export interface Checker {
  afterStep?(member: Member, step: Step, archive: Archive): Violation[];
  /** Whenever all agents are at rest: before the clock moves on, and at the end. */
  atRest?(agents: readonly Hosted[]): Violation[];
  /** Once faults have stopped and the system has settled. */
  atEnd?(agents: readonly Hosted[]): Violation[];
}
