import { isDeepStrictEqual } from 'node:util';
import { BEFORE_START } from '@parley/protocol';
import { type Clock, minuteOn } from '../clock.ts';
import { limitOf, type Outlook } from '../clock-limit.ts';
import type { AgentRecord, LiveStatus } from '../record.ts';

/** The hosts' own clocks may differ by this much. */
const SKEW_MS = 60_000;
const SKEW_MINUTES = 60;
const MOST_SKEW_OF_SETTING_MS = 3_600_000;
/** How far the others may have gone while this department was down and not waited for. */
const LONGEST_ABSENCE_MINUTES = 366 * 1440;

/** The departments of a system, as its scenario gives them. */
export interface Membership {
  readonly declared: readonly string[];
  /** The minute of the scenario's last event. */
  readonly lastEventAt?: number;
  /** When minute 0 really is, if the scenario says. The wall clock then counts from there. */
  readonly startMs?: number;
}

interface Heard {
  readonly status: LiveStatus;
  readonly atMs: number;
  /** Its minute has not moved since this run first heard of it. */
  readonly isFirst: boolean;
}

type Place = Pick<AgentRecord, 'minute' | 'clock' | 'isBehind'>;

const isNewer = (one: Clock | undefined, other: Clock | null | undefined): boolean =>
  one !== undefined && one.setAtMs > (other?.setAtMs ?? -Infinity);

/** Where those stand who are neither catching up nor away, on the word of two of them, or of the only one. */
export function agreedMinuteOf(statuses: readonly LiveStatus[], takesOneWord = true): number {
  const [first = BEFORE_START, second] = statuses
    .flatMap(({ minute, isBehind, isAway }) => (isBehind || isAway ? [] : minute))
    .sort((one, other) => other - one);
  return second ?? (takesOneWord ? first : BEFORE_START);
}

/** What one department has heard from the others, and how much of it is to be believed. */
export class RollCall {
  readonly #heard = new Map<string, Heard>();
  /** Kept up as statuses come, so that a turn costs nothing for each department while any is busy. */
  readonly #busy = new Set<string>();
  #claimedMinute = BEFORE_START;
  #claimedClock: Clock | undefined;
  readonly startedAtMs = Date.now();

  constructor(private membership: Membership) {}

  get declared(): readonly string[] {
    return this.membership.declared;
  }

  get isAnyBusy(): boolean {
    return this.#busy.size > 0;
  }

  get hasHeardAll(): boolean {
    return this.#heard.size === this.declared.length - 1;
  }

  adopt(membership: Membership): void {
    this.membership = membership;
    for (const agent of [...this.#heard.keys(), ...this.#busy].filter((id) => !this.declared.includes(id))) {
      this.#heard.delete(agent);
      this.#busy.delete(agent);
    }
  }

  /** True if that is news. */
  hear(agent: string, status: LiveStatus | null): boolean {
    if (!this.declared.includes(agent)) return false;
    const last = this.#heard.get(agent);
    const isFirst = !last || (last.isFirst && last.status.minute === status?.minute);
    if (status) this.#heard.set(agent, { status, atMs: Date.now(), isFirst });
    else this.#heard.delete(agent);
    if (status?.idle || status?.isAway || status?.awaits) this.#busy.delete(agent);
    else this.#busy.add(agent);
    this.#claimedMinute = Math.max(this.#claimedMinute, status?.minute ?? BEFORE_START);
    if (isNewer(status?.clock, this.#claimedClock)) this.#claimedClock = status?.clock;
    return !isDeepStrictEqual(status, last?.status);
  }

  /** The other departments that have been silent for so long, each with its last status. */
  silentFor(ms: number, self: string, nowMs: number): { id: string; status?: LiveStatus }[] {
    return this.declared.flatMap((id) => {
      const { atMs = this.startedAtMs, status } = this.#heard.get(id) ?? {};
      return id !== self && nowMs - atMs >= ms ? { id, status } : [];
    });
  }

  outlookWith(own: LiveStatus): Outlook {
    return { statuses: [own, ...this.#statuses()], lastEventAt: this.membership.lastEventAt ?? 0 };
  }

  /** The furthest minute that one department's word is taken for. */
  reach(place: Place, own: LiveStatus, nowMs: number): number {
    const minute = Math.max(place.minute, agreedMinuteOf(this.#statuses(), place.isBehind));
    if (!place.clock) return limitOf(this.outlookWith(own), minute).minute;
    return Math.max(minute, Math.floor(minuteOn(place.clock, nowMs + SKEW_MS)) + SKEW_MINUTES);
  }

  /** A status from beyond reach counts as unheard, and an event beyond it as none. */
  believed(place: Place, own: LiveStatus, nowMs: number): LiveStatus[] {
    const reach = this.reach(place, own, nowMs);
    return [...this.#heard.values()].flatMap(({ status, isFirst }) => {
      if (status.minute > reach + (isFirst && !place.clock ? LONGEST_ABSENCE_MINUTES : 0)) return [];
      return !place.clock && (status.nextEventAt ?? 0) > reach ? { ...status, nextEventAt: null } : status;
    });
  }

  /** The minute of the one furthest ahead. */
  lead(place: Place, own: LiveStatus, nowMs: number): number {
    if (this.#claimedMinute <= place.minute) return place.minute;
    return Math.max(place.minute, ...this.believed(place, own, nowMs).map(({ minute }) => minute));
  }

  /** A setting of the running clock that is later than ours. It may change the speed, but not leap. */
  newerClock(place: Place, own: LiveStatus, nowMs: number): Clock | undefined {
    if (!isNewer(this.#claimedClock, place.clock)) return undefined;
    const { startMs = nowMs } = this.membership;
    const reach = Math.max(this.reach(place, own, nowMs), (nowMs + SKEW_MS - startMs) / 60_000);
    const settings = this.#statuses().flatMap(({ clock }) => clock?.setAtMs ?? []);
    const isCredible = ({ setAtMs, minute }: Clock, isFirst: boolean) =>
      place.isBehind ||
      settings.indexOf(setAtMs) !== settings.lastIndexOf(setAtMs) ||
      (minute <= reach + (isFirst ? LONGEST_ABSENCE_MINUTES : 0) &&
        setAtMs <= nowMs + MOST_SKEW_OF_SETTING_MS &&
        (isFirst || setAtMs >= this.startedAtMs - MOST_SKEW_OF_SETTING_MS));
    return [...this.#heard.values()]
      .flatMap(({ status: { clock }, isFirst }) =>
        clock && isNewer(clock, place.clock) && isCredible(clock, isFirst) ? clock : [],
      )
      .sort((one, other) => other.setAtMs - one.setAtMs)[0];
  }

  #statuses(): LiveStatus[] {
    return [...this.#heard.values()].map(({ status }) => status);
  }
}
