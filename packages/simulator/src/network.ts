import { type Dice, diceFor, type Message, roll } from '@parley/protocol';

/** Chances are per message. */
export interface Faults {
  readonly loss: number;
  readonly repeat: number;
  /** The chance of a delay of up to `longestMs`, which reorders messages. */
  readonly delay: number;
  /** The chance that the receiver is cut off from everyone for up to `longestMs`. */
  readonly partition: number;
  /** The chance that the receiver crashes, and restarts within `longestMs`. */
  readonly crash: number;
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
  longestMs: 40_000,
  lastingMs: 120_000,
};

const LEAST_LATENCY_MS = 2;
const JITTER_MS = 8;

/** Decides, from the seed alone, what happens to each message. */
export class Network {
  readonly #dice: Dice;
  readonly #faults: Faults | undefined;
  readonly #cutOffUntilMs = new Map<string, number>();
  #calmFromMs = 0;

  constructor(seed: number, faults?: Faults) {
    this.#dice = diceFor(seed, '/network');
    this.#faults = faults;
  }

  startFaults(nowMs: number): void {
    this.#calmFromMs = nowMs + (this.#faults?.lastingMs ?? 0);
  }

  #strikes(fault: Exclude<keyof Faults, 'longestMs' | 'lastingMs'>, nowMs: number): boolean {
    return this.#faults !== undefined && nowMs < this.#calmFromMs && roll(this.#dice) < this.#faults[fault];
  }

  /** Mostly short, now and then long enough to outlast a deadline. */
  #spellMs(): number {
    const share = roll(this.#dice);
    return Math.ceil(share * share * share * (this.#faults?.longestMs ?? 0));
  }

  /** When the message arrives: never, once or twice. */
  arrivalsMs({ from, to }: Message, nowMs: number): number[] {
    if (this.#strikes('partition', nowMs)) this.#cutOffUntilMs.set(to, nowMs + this.#spellMs());
    const isCutOff = [from, to].some((agent) => nowMs < (this.#cutOffUntilMs.get(agent) ?? 0));
    if (isCutOff || this.#strikes('loss', nowMs)) return [];
    const arrival = () =>
      nowMs +
      LEAST_LATENCY_MS +
      Math.floor(roll(this.#dice) * JITTER_MS) +
      (this.#strikes('delay', nowMs) ? this.#spellMs() : 0);
    return this.#strikes('repeat', nowMs) ? [arrival(), arrival()] : [arrival()];
  }

  /** How long the agent that has just taken a message is down; null if it stays up. */
  crashMs(nowMs: number): number | null {
    return this.#strikes('crash', nowMs) ? this.#spellMs() : null;
  }
}
