import type { Change, ChangeRecord, LogEntry, OtherDeals } from './change.ts';
import type { Hold } from './holds.ts';
import type { Message, Outgoing } from './messages.ts';
import type { Commitment, Peer } from './negotiation-state.ts';
import type { Standing } from './settlement.ts';

/** An agent's state has been put back from a backup. */
export interface Restoration {
  /** Greater than any serial number that the agent can have used. */
  readonly epoch: number;
  readonly backupMs: number;
  /** The agents that were backed up and restored with it. */
  readonly crew: readonly string[];
}

/** An operator's answer to an award that its contractor has left unconfirmed. */
export interface Ruling {
  readonly negotiation: string;
  readonly outcome: 'stands' | 'void';
}

export type Input<Event, Outcome> =
  /** The host has started or restarted. Solves that were running are gone. */
  | { readonly type: 'start' }
  /** Comes just before that `start`. */
  | ({ readonly type: 'restored' } & Restoration)
  | ({ readonly type: 'override' } & Ruling)
  | { readonly type: 'timer' }
  /** The scenario's clock has moved on. That minute's events follow in the same step, then a timer. */
  | { readonly type: 'clock' }
  | { readonly type: 'message'; readonly message: Message }
  | ({ readonly type: 'event' } & Change<Event>)
  | { readonly type: 'solved'; readonly job: number; readonly outcome: Outcome }
  | { readonly type: 'solveFailed'; readonly job: number; readonly cause: string };

/** Another input follows in the same step, so an agent takes this one in and starts nothing yet. */
export const isPrelude = ({ type }: Input<unknown, unknown>): boolean =>
  type === 'clock' || type === 'event' || type === 'restored';

/** Finished work, which leaves an agent's state and stays in its results. Plain JSON. */
export interface ArchiveEntry {
  /** The id of one of the agent's reports. */
  readonly report: string;
  /** By dotted path, such as `plan.operations`: items that go after those archived earlier, and before the report's own. */
  readonly lists: Readonly<Record<string, readonly unknown[]>>;
  readonly log?: readonly LogEntry[];
}

/** All that an agent sees of the world, and all it can do to it. Effects are collected, not performed. */
export interface Turn<Job = never> {
  /** For deadlines and pauses. */
  readonly nowMs: number;
  /** The scenario's clock, for plans. It stands still while agents negotiate. */
  readonly minute: number;
  random(): number;
  send(message: Outgoing): void;
  /** `work` is the budget, about a millisecond a unit; the simulator lets that much virtual time pass. */
  solve(id: number, job: Job, work: number): void;
  /** Stored with this turn's change of state, so the agent must drop the items in the same turn. */
  archive(entry: ArchiveEntry): void;
  /** Says what has become of a change. The host puts days and minutes into dates. */
  log(entry: LogEntry): void;
  note(text: string, fields?: Record<string, string | number>): void;
}

/** What an agent has promised and reserved, for its operator and for the simulator's checkers. */
export interface NegotiationSummary {
  readonly opened: number;
  readonly awarded: number;
  readonly openNegotiations: readonly string[];
  /** Awards whose contractor has gone silent, and chains whose manager has. */
  readonly unconfirmed: readonly { readonly negotiation: string; readonly peer: string }[];
  /** By peer, after a restore or an override. Null while the peer's answer is awaited. */
  readonly reconciled: Readonly<Record<string, Peer['reconciled']>>;
  readonly holds: readonly Hold[];
  readonly commitments: readonly Commitment[];
}

export interface Violation {
  readonly rule: string;
  readonly message: string;
}

/** One department's result. Kinds add their own fields. */
export interface Report {
  readonly id: string;
  readonly kind: string;
  /** A part of a department, such as a machine. Auditors see its report; results leave it out. */
  readonly internal?: boolean;
  /** False until the first plan exists. */
  readonly planned: boolean;
  readonly cost: number;
  readonly violations: readonly Violation[];
  readonly initialPlan: unknown;
  readonly plan: unknown;
  /** Oldest first. Hosts add these two from the archive. */
  readonly changes?: readonly ChangeRecord[];
  readonly otherDeals?: readonly OtherDeals[];
}

/**
 * Deterministic and free of I/O, so that the live host and the simulator run the same code.
 * State, events, jobs and outcomes are plain JSON.
 */
export interface Agent<State = unknown, Event = unknown, Job = unknown, Outcome = unknown> {
  readonly id: string;
  /** Names the solver for its jobs. */
  readonly kind: string;
  /** Messages from anyone but these and its crew are set aside. */
  readonly peers: readonly string[];
  /** The further agents that it needs now, such as its machines. Hosts start each that is new. */
  crewOf?(state: State): readonly string[];
  /** Its data file, as it was last taken in. */
  dataOf?(state: State): unknown;
  /** `firstMinute` is where the others stand, if it joins a system that is under way. */
  initialState(firstMinute?: number): State;
  /**
   * Given its state in stored format `from`, returns it in the next; undefined if it needs no change. The data that
   * the agent was made from has been checked by then to be what the state was stored with.
   */
  migrate?(older: unknown, from: number): unknown;
  /** Writes to `draft`; the host turns that into a new state and leaves the old one as it was. */
  react(draft: State, input: Input<Event, Outcome>, turn: Turn<Job>): void;
  /** When the agent next wants a `timer` input. */
  wakeAtMs(state: State): number | null;
  /** A later minute of the scenario at which it has work of its own, such as rolling its horizon. */
  nextMinute?(state: State): number | null;
  /** The minute at which its plan ends, if that is fixed. */
  planEnd?(state: State): number | undefined;
  standing(state: State): Standing;
  negotiations(state: State): NegotiationSummary;
  /** One for each department that the agent plans. Hosts add the archived items, but no cost for them. */
  reports(state: State): readonly Report[];
}

/** One step of one department, as an auditor sees it. */
export interface Observation {
  readonly report: Report;
  readonly minute: number;
  /** Those that the department was handed in this step. */
  readonly changes: readonly (Change & Pick<LogEntry, 'ignored' | 'isKept'>)[];
}

/** A kind's own invariants. It judges by data files, events and reports, never by an agent's state. */
export interface Auditor {
  inspect(observation: Observation): Violation[];
  /** Once the system has settled. */
  conclude(): Violation[];
}
