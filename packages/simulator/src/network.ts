import { type Message, nextRandom, type RandomState, randomStateFor } from '@parley/protocol';

/** Chances are per message, but that of a crash is per step. */
export interface Faults {
  readonly loss: number;
  readonly repeat: number;
  /** The chance of a delay of up to `longestMs`, which reorders messages. */
  readonly delay: number;
  /** The chance that the receiver is cut off, from everyone or from this sender alone, for up to `longestMs`. */
  readonly partition: number;
  /** The chance that the agent crashes, and restarts within `longestMs`. */
  readonly crash: number;
  /** Agents' clocks differ by up to this, and a restart sets a clock anew, forwards or back. */
  readonly skewMs: number;
  readonly longestMs: number;
  /** Faults stop this long after the start and after each event, so that the system must then converge. */
  readonly lastingMs: number;
}

export const USUAL_FAULTS: Faults = {
  loss: 0.1,
  repeat: 0.1,
  delay: 0.1,
  partition: 0.005,
  crash: 0.01,
  skewMs: 60_000,
  longestMs: 40_000,
  lastingMs: 120_000,
};

/** The last thing that a host gets done in the step in which it crashes. */
export const CRASH_POINTS = ['read', 'stored', 'partlySent', 'sent', 'acknowledged'] as const;

export interface Crash {
  readonly after: (typeof CRASH_POINTS)[number];
  /** Of the step's messages, where they are partly sent. */
  readonly shareSent: number;
  readonly downMs: number;
}

type Chance = 'loss' | 'repeat' | 'delay' | 'partition' | 'crash';

const LEAST_LATENCY_MS = 2;
const JITTER_MS = 8;

/** Decides, from the seed alone, what happens to each message and each host. */
export class Network {
  readonly #dice: RandomState;
  readonly #faults: Faults | undefined;
  /** By agent, or by one direction of a link. */
  readonly #cutOffUntilMs = new Map<string, number>();
  readonly #latencyMs: number;
  #calmFromMs = 0;

  constructor(seed: number, faults?: Faults, latencyMs = LEAST_LATENCY_MS) {
    this.#latencyMs = latencyMs;
    this.#dice = randomStateFor(seed, '/network');
    this.#faults = faults;
  }

  startFaults(nowMs: number): void {
    this.#calmFromMs = nowMs + (this.#faults?.lastingMs ?? 0);
  }

  #strikes(fault: Chance, nowMs: number): boolean {
    return (
      this.#faults !== undefined && nowMs < this.#calmFromMs && nextRandom(this.#dice) < this.#faults[fault]
    );
  }

  /** Mostly short, now and then long enough to outlast a deadline. */
  #spellMs(): number {
    const share = nextRandom(this.#dice);
    return Math.ceil(share * share * share * (this.#faults?.longestMs ?? 0));
  }

  /** When the message arrives: never, once or twice. */
  arrivalsMs({ from, to }: Message, nowMs: number): number[] {
    const link = `${from}\n${to}`;
    if (this.#strikes('partition', nowMs))
      this.#cutOffUntilMs.set(nextRandom(this.#dice) < 0.5 ? to : link, nowMs + this.#spellMs());
    const isCutOff = [from, to, link].some((part) => nowMs < (this.#cutOffUntilMs.get(part) ?? 0));
    if (isCutOff || this.#strikes('loss', nowMs)) return [];
    const arrival = () =>
      nowMs +
      this.#latencyMs +
      Math.floor(nextRandom(this.#dice) * JITTER_MS) +
      (this.#strikes('delay', nowMs) ? this.#spellMs() : 0);
    return this.#strikes('repeat', nowMs) ? [arrival(), arrival()] : [arrival()];
  }

  /** Null if the host gets through the step that it is taking. */
  crash(nowMs: number): Crash | null {
    if (!this.#strikes('crash', nowMs)) return null;
    const after = CRASH_POINTS[Math.floor(nextRandom(this.#dice) * CRASH_POINTS.length)] ?? 'read';
    return { after, shareSent: nextRandom(this.#dice), downMs: this.#spellMs() };
  }

  /** How far ahead of virtual time a host's clock is from this start on. */
  skewMs(): number {
    return this.#faults ? Math.floor(nextRandom(this.#dice) * this.#faults.skewMs) : 0;
  }
}
