import { isDeepStrictEqual } from 'node:util';
import { BEFORE_START, type Pace, paceOf, type Standing } from '@parley/protocol';
import { type Clock, minuteOn, whenShowing } from '../clock.ts';
import type { AgentRecord, LiveStatus, Member } from '../record.ts';
import type { Stimulus } from '../step.ts';
import type { Link } from './bus.ts';

/** On a running clock, a department whose status has not come for this long is not waited for. */
const ABSENCE_MS = 8_000;
/** Running departments repeat their status sooner than this. */
const ROLL_CALL_MS = 3_000;
/** Between events, a running clock moves no more often than this, since every agent stores each move. */
const TICK_MS = 10_000;

type Move = Extract<Stimulus, { type: 'advance' | 'caughtUp' | 'setClock' }>;

const awaitedBy = ({ idle, awaits }: Standing) => (idle ? [] : (awaits ?? null));

const isNewer = (one: Clock | undefined, other: Clock | null | undefined): boolean =>
  one !== undefined && one.setAtMs > (other?.setAtMs ?? -Infinity);

/** All that the others go by. Each status reaches every agent, so a busy one does not tell each step. */
const gistOf = (status: LiveStatus) =>
  awaitedBy(status) === null ? { minute: status.minute, clock: status.clock } : status;

/** Tells the others where this agent stands, and works out from their statuses where the clock should be. */
export class Pacer {
  private readonly others = new Map<string, { status: LiveStatus; heardAtMs: number }>();
  /** Kept up as statuses come, so that a turn costs nothing for each department while any is busy. */
  private readonly busy = new Set<string>();
  private leadMinute = BEFORE_START;
  private newestClock: Clock | undefined;
  private readonly startedAtMs = Date.now();
  private heardNews = false;
  private movedAtMs = -Infinity;
  /** Null until this run has published one: a status from before a restart says nothing of the present. */
  own: LiveStatus | null = null;

  /** With `wantedSpeed`, this agent sets the system's clock running at that speed, once. */
  constructor(
    private readonly member: Member,
    private readonly declared: readonly string[],
    private readonly link: Link,
    private wantedSpeed?: number,
    private readonly startMs?: number,
  ) {}

  pace(): Pace {
    const mayRest = this.own?.idle && this.busy.size === 0;
    return this.own && mayRest
      ? paceOf(this.declared, [this.own, ...this.heard()])
      : { minute: null, settled: false };
  }

  /** What is due now, or the time at which to look again. Machines and the coordinator only follow their messages. */
  nextMove(record: AgentRecord, nowMs: number): Move | number {
    if (!this.own || !this.declared.includes(this.own.agent)) return Infinity;
    const clock = this.newerClock(record.clock, nowMs);
    if (clock) return { type: 'setClock', clock };
    const lead = Math.max(record.minute, this.leadMinute);
    if (record.isBehind) return this.catchUp(record, this.own, lead, nowMs);
    if (lead > record.minute) return { type: 'advance', minute: lead };
    if (record.clock || this.wantedSpeed !== undefined) return this.keepTime(record, this.own, nowMs);
    const { minute } = this.pace();
    return minute !== null && minute > record.minute ? { type: 'advance', minute } : Infinity;
  }

  hear(agent: string, status: LiveStatus | null): void {
    if (!this.declared.includes(agent)) return;
    this.heardNews ||= !isDeepStrictEqual(status, this.others.get(agent)?.status);
    if (status) this.others.set(agent, { status, heardAtMs: Date.now() });
    else this.others.delete(agent);
    if (status?.idle) this.busy.delete(agent);
    else this.busy.add(agent);
    this.leadMinute = Math.max(this.leadMinute, status?.minute ?? BEFORE_START);
    if (isNewer(status?.clock, this.newestClock)) this.newestClock = status?.clock;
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
   * A department in an account of its own has no record of statuses from before its first start. On a running clock
   * the repeats also show that this one is still there.
   */
  async repeatForLatecomers(): Promise<void> {
    const { own, declared } = this;
    const mayBeMissed =
      this.heardNews || !this.pace().settled || own?.clock || this.wantedSpeed !== undefined;
    this.heardNews = false;
    if (own && mayBeMissed && declared.includes(own.agent)) await this.link.publishStatus(own);
  }

  private heard(): LiveStatus[] {
    return [...this.others.values()].map(({ status }) => status);
  }

  private newerClock(own: Clock | null, nowMs: number): Clock | undefined {
    if (isNewer(this.newestClock, own)) return this.newestClock;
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
    const rollCallEndsMs = this.startedAtMs + ROLL_CALL_MS;
    const hasHeardAll = this.others.size === this.declared.length - 1;
    return hasHeardAll || nowMs >= rollCallEndsMs ? { type: 'caughtUp' } : rollCallEndsMs;
  }

  /** The pace of those who are there, who need not wait for those who are not. */
  private paceOfPresent(own: LiveStatus, nowMs: number): Pace {
    const present = this.declared.filter(
      (id) => id === own.agent || nowMs - (this.others.get(id)?.heardAtMs ?? this.startedAtMs) < ABSENCE_MS,
    );
    const isPresent = new Set(present);
    const statuses = [own, ...this.heard()].map((status) => ({
      ...status,
      idle: awaitedBy(status)?.every((peer) => !isPresent.has(peer)) ?? false,
      peerVersions: Object.fromEntries(
        Object.entries(status.peerVersions).filter(([id]) => isPresent.has(id)),
      ),
    }));
    return paceOf(present, statuses);
  }

  /** The scenario's clock never passes the running one, and falls behind it only while agents negotiate. */
  private keepTime(record: AgentRecord, own: LiveStatus, nowMs: number): Move | number {
    const { minute, settled } = this.paceOfPresent(own, nowMs);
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
