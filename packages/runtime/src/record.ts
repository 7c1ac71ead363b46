import {
  type Agent,
  type Alteration,
  BEFORE_START,
  type RandomState,
  type Restoration,
  randomStateFor,
  type Status,
} from '@parley/protocol';
import type { Clock } from './clock.ts';
import type { RecordedOverride } from './overrides.ts';
import type { Receipts } from './receipts.ts';

/** A change with its minute, from the scenario or from a report. */
export type ScriptedEvent = Alteration & {
  readonly at: number;
  readonly id?: string;
  readonly by?: string;
  readonly reason?: string;
  /** For an agent that plans for several. */
  readonly department?: string;
  /** Of a scripted event, as the scenario gives it. It does not depend on the department's data. */
  readonly digest?: string;
  /** Of a report: where the scenario's clock and the real one stood when it came. */
  readonly reportedMinute?: number;
  readonly reportedAt?: string;
};

/** What a reported event is checked against. */
export interface EventContext {
  readonly state: unknown;
  /** As it will be at the event's minute, if a revision is still to come. */
  readonly data: unknown;
  /** Scripted and reported events that the agent has yet to take. */
  readonly coming: readonly ScriptedEvent[];
}

/** An agent with all that a host needs to run it. */
export interface Member {
  readonly agent: Agent;
  /** Its own events, in time order. The agent sees none before its minute. */
  readonly script: readonly ScriptedEvent[];
  readonly seed: number;
  /** Checks a reported event, and returns it as the agent takes it. Throws to refuse it. */
  readEvent?(reported: { at: number; event: unknown }, context: EventContext): ScriptedEvent;
  /** Puts the days and minutes of a sentence into dates. */
  dated?(sentence: string): string;
  /** For an id that `agent.crewOf` gives in this state. */
  createCrewMember?(id: string, state: unknown): Agent;
}

/** The members of its crew that are not `known` yet. */
export function newCrewOf(member: Member, state: unknown, known: (id: string) => boolean): Member[] {
  return (member.agent.crewOf?.(state) ?? []).flatMap((id) => {
    const agent = !known(id) && member.createCrewMember?.(id, state);
    return agent ? { agent, script: [], seed: member.seed } : [];
  });
}

/** Everything that must outlive the process. Plain JSON. */
export interface AgentRecord {
  state: unknown;
  minute: number;
  /** Null while the scenario's clock jumps from event to event. */
  clock: Clock | null;
  /** It is new or restored, and has yet to reach the minute at which the others stand. */
  isBehind: boolean;
  /** Until the agent has been told of it. */
  restoration: Restoration | null;
  overrides: RecordedOverride[];
  dice: RandomState;
  /** How many scripted events the agent has taken, and their digest. */
  eventsTaken: number;
  eventsDigest: string;
  /** The last events that were reported to it, and those whose minute has not come. */
  reports: { readonly id: string; readonly minute: number; readonly content: string; ignored?: string }[];
  pending: ScriptedEvent[];
  /** How many changes its log has. */
  changesLogged: number;
  /** Those that it took in a format without a log. Its next step logs them. */
  unlogged?: ScriptedEvent[];
  /** Its own data file: the digest of the version last taken in, and the stamp of the one it last started with. */
  file: { digest: string; stamp: string } | null;
  /** How many entries it has archived. */
  archived: number;
  /** By peer: the serial of the last message sent to it. */
  sent: Record<string, number>;
  leastSerial: number;
  messagesSent: number;
  receipts: Record<string, Receipts>;
}

export function newRecord({ agent, seed }: Member, firstMinute?: number): AgentRecord {
  return {
    state: agent.initialState(firstMinute),
    minute: BEFORE_START,
    clock: null,
    isBehind: false,
    restoration: null,
    overrides: [],
    dice: randomStateFor(seed, agent.id),
    eventsTaken: 0,
    eventsDigest: '',
    reports: [],
    pending: [],
    changesLogged: 0,
    file: null,
    archived: 0,
    sent: {},
    leastSerial: 1,
    messagesSent: 0,
    receipts: {},
  };
}

export interface LiveStatus extends Status {
  readonly clock?: Clock;
  /** It is catching up, so its minute says nothing of where the system stands. */
  readonly isBehind?: boolean;
}

export function statusOf({ agent, script }: Member, record: AgentRecord): LiveStatus {
  const own = agent.nextMinute?.(record.state) ?? Infinity;
  const planEndsAt = agent.planEnd?.(record.state);
  const next = Math.min(
    script[record.eventsTaken]?.at ?? Infinity,
    record.pending[0]?.at ?? Infinity,
    own > record.minute ? own : Infinity,
  );
  return {
    ...agent.standing(record.state),
    ...(record.isBehind && { idle: false, awaits: null, isBehind: true }),
    ...(record.clock && { clock: record.clock }),
    ...(planEndsAt !== undefined && { planEndsAt }),
    agent: agent.id,
    minute: record.minute,
    nextEventAt: next < Infinity ? next : null,
  };
}
