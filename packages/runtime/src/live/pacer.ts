import { isDeepStrictEqual } from 'node:util';
import { type Pace, paceWithout, type Standing } from '@parley/protocol';
import { type Clock, minuteOn, whenShowing } from '../clock.ts';
import { limitOf } from '../clock-limit.ts';
import type { AgentRecord, LiveStatus, Member } from '../record.ts';
import type { Stimulus } from '../step.ts';
import type { Limits } from './batch.ts';
import type { Link } from './bus.ts';
import { type Membership, RollCall } from './roll-call.ts';

/** A department whose status has not come for this long is not waited for, if the clock runs or it has left. */
const ABSENCE_MS = 8_000;
/** Running departments repeat their status sooner than this. */
const ROLL_CALL_MS = 3_000;
/** Between events, a running clock moves no more often than this, since every agent stores each move. */
const TICK_MS = 10_000;

type Move = Extract<Stimulus, { type: 'advance' | 'caughtUp' | 'setClock' }>;

const awaitedBy = ({ idle, awaits }: Standing) => (idle ? [] : (awaits ?? null));

/** All that the others go by. Each status reaches every agent, so a busy one does not tell each step. */
const gistOf = (status: LiveStatus) =>
  awaitedBy(status) === null
    ? [status.minute, status.clock, status.isBehind, status.isAway, status.planEndsAt]
    : status;

/** Tells the others where this agent stands, and works out from their statuses where the clock should be. */
export class Pacer {
  private readonly others: RollCall;
  private readonly startMs?: number;
  private heardNews = false;
  private movedAtMs = -Infinity;
  /** Null until this run has published one: a status from before a restart says nothing of the present. */
  own: LiveStatus | null = null;

  /** With `wantedSpeed`, this agent sets the system's clock running at that speed, once. */
  constructor(
    private member: Member,
    membership: Membership,
    private readonly link: Link,
    private wantedSpeed?: number,
  ) {
    this.others = new RollCall(membership);
    this.startMs = membership.startMs;
  }

  adopt(member: Member, membership: Membership): void {
    this.member = member;
    this.others.adopt(membership);
  }

  /** One that has left is waited for only while it is heard from. */
  pace(record: AgentRecord, nowMs: number): Pace {
    const { own, others } = this;
    if (!own || awaitedBy(own) === null || others.isAnyBusy) return { minute: null, settled: false };
    return this.paceWithoutSilent(record, own, nowMs, (status) => status?.isAway === true);
  }

  /** What a department's reports and messages are held to. Machines and the coordinator move nobody's clock. */
  limits(record: AgentRecord, nowMs: number): Limits {
    const own = this.ownAsDepartment();
    if (!own) return {};
    const jumps = !record.clock && this.wantedSpeed === undefined;
    return {
      reach: () => this.others.reach(record, own, nowMs),
      outlook: jumps ? () => this.others.outlookWith(own) : undefined,
    };
  }

  /** What is due now, or the time at which to look again. Machines and the coordinator only follow their messages. */
  nextMove(record: AgentRecord, nowMs: number): Move | number {
    const own = this.ownAsDepartment();
    if (!own) return Infinity;
    const clock = this.others.newerClock(record, own, nowMs) ?? this.atWantedSpeed(record.clock, nowMs);
    if (clock) return { type: 'setClock', clock };
    const lead = this.others.lead(record, own, nowMs);
    if (record.isBehind) return this.catchUp(record, own, lead, nowMs);
    if (lead > record.minute) return { type: 'advance', minute: lead };
    if (record.clock || this.wantedSpeed !== undefined) return this.keepTime(record, own, nowMs);
    const { minute } = this.pace(record, nowMs);
    if (minute === null || minute <= record.minute) return Infinity;
    // The others would not follow a longer jump.
    return {
      type: 'advance',
      minute: Math.min(minute, limitOf(this.others.outlookWith(own), record.minute).minute),
    };
  }

  hear(agent: string, status: LiveStatus | null): void {
    if (this.others.hear(agent, status)) this.heardNews = true;
  }

  /** For a status that is stored already. */
  async publish(status: LiveStatus): Promise<void> {
    if (isDeepStrictEqual(status, this.own)) return;
    if (this.own && status.minute !== this.own.minute) this.movedAtMs = Date.now();
    if (!isDeepStrictEqual(gistOf(status), this.own && gistOf(this.own)))
      await this.link.publishStatus(status);
    this.own = status;
  }

  /**
   * A department in an account of its own has no record of statuses from before its first start. On a running clock,
   * and once it has left, the repeats also show that this one is still there.
   */
  async repeatForLatecomers(record: AgentRecord): Promise<void> {
    const own = this.ownAsDepartment();
    const showsLife = own?.clock || own?.isAway || this.wantedSpeed !== undefined;
    const mayBeMissed = this.heardNews || !this.pace(record, Date.now()).settled;
    this.heardNews = false;
    if (own && (showsLife || mayBeMissed)) await this.link.publishStatus(own);
  }

  private ownAsDepartment(): LiveStatus | null {
    return this.own && this.others.declared.includes(this.own.agent) ? this.own : null;
  }

  private atWantedSpeed(own: Clock | null, nowMs: number): Clock | undefined {
    if (!own) return undefined;
    if (own.speed === this.wantedSpeed) this.wantedSpeed = undefined;
    if (this.wantedSpeed === undefined) return undefined;
    const setAtMs = Math.max(nowMs, own.setAtMs + 1);
    return { setAtMs, minute: minuteOn(own, setAtMs), speed: this.wantedSpeed };
  }

  /** A new or restored agent takes its own events in their order, each once it has dealt with the last. */
  private catchUp(
    record: AgentRecord,
    { nextEventAt }: LiveStatus,
    lead: number,
    nowMs: number,
  ): Move | number {
    if (awaitedBy(this.member.agent.standing(record.state)) === null) return Infinity;
    if (lead > record.minute) return { type: 'advance', minute: Math.min(lead, nextEventAt ?? lead) };
    const rollCallEndsMs = this.others.startedAtMs + ROLL_CALL_MS;
    return this.others.hasHeardAll || nowMs >= rollCallEndsMs ? { type: 'caughtUp' } : rollCallEndsMs;
  }

  private paceWithoutSilent(
    record: AgentRecord,
    own: LiveStatus,
    nowMs: number,
    isExcused: (last?: LiveStatus) => boolean,
  ): Pace {
    const { others } = this;
    const silent = others.silentFor(ABSENCE_MS, own.agent, nowMs);
    const excused = silent.flatMap(({ id, status }) => (isExcused(status) ? id : []));
    return paceWithout(excused, others.declared, [own, ...others.believed(record, own, nowMs)]);
  }

  /** The scenario's clock never passes the running one, and falls behind it only while agents negotiate. */
  private keepTime(record: AgentRecord, own: LiveStatus, nowMs: number): Move | number {
    const { minute, settled } = this.paceWithoutSilent(record, own, nowMs, () => true);
    const next = settled ? Infinity : (minute ?? record.minute);
    if (next <= record.minute) return Infinity;
    const { clock } = record;
    if (!clock) {
      const speed = this.wantedSpeed ?? 1;
      const dated = speed === 1 && this.startMs !== undefined && { setAtMs: this.startMs, minute: 0, speed };
      const minute = dated ? minuteOn(dated, nowMs) : Math.max(0, record.minute);
      return { type: 'setClock', clock: { setAtMs: nowMs, minute, speed } };
    }
    const tickMs = Math.max(this.movedAtMs + TICK_MS, whenShowing(clock, record.minute + 1));
    const dueMs = Math.ceil(Math.min(whenShowing(clock, next), tickMs));
    if (dueMs > nowMs) return dueMs;
    const showing = Math.max(record.minute + 1, Math.floor(minuteOn(clock, nowMs)));
    return { type: 'advance', minute: Math.min(next, showing) };
  }
}
