import { type Message, parseOrRefuse, type Turn, UnreadableMessageError } from '@parley/protocol';
import { type Advice, adviceSchemas, advise, type Inquiry, type Topic } from './consultation.ts';
import { USUAL_SETTINGS } from './settings.ts';

const RESEND_MS = 1000;
const PATIENCE_MS = 6000;

/** A coordinator that was away is given only this long, until it has answered again. */
const PATIENCE_WHEN_AWAY_MS = 100;

interface Consultation {
  readonly serial: number;
  /** As JSON. */
  readonly inquiry: string;
  advice: Advice | null;
  /** Null once it is answered or given up. */
  wait: { resendAtMs: number; untilMs: number } | null;
}

/** A department's side of its talks with the coordinator: the latest on each topic. Plain JSON. */
export interface Counsel {
  asked: number;
  isAway: boolean;
  topics: Partial<Record<Topic, Consultation>>;
}

export const newCounsel = (): Counsel => ({ asked: 0, isAway: false, topics: {} });

export function counselDeadlineMs({ topics }: Counsel): number | null {
  const deadlines = Object.values(topics).flatMap(({ wait }) =>
    wait ? Math.min(wait.resendAtMs, wait.untilMs) : [],
  );
  return deadlines.length === 0 ? null : Math.min(...deadlines);
}

/** The terms of these topics stay in force while the coordinator is away. */
const isStanding = (topic: Topic): boolean => topic === 'horizon' || topic === 'loans';

/** Asks the coordinator, and decides alone, on the usual settings, if it does not answer. One for each turn. */
export class Liaison {
  readonly #coordinator: string | null;
  readonly #state: Counsel;
  readonly #turn: Omit<Turn, 'solve'>;

  constructor(coordinator: string | null, state: Counsel, turn: Omit<Turn, 'solve'>) {
    this.#coordinator = coordinator;
    this.#state = state;
    this.#turn = turn;
    for (const consultation of Object.values(state.topics)) {
      const { wait } = consultation;
      if (wait && wait.untilMs <= turn.nowMs) this.#giveUp(consultation);
      else if (wait && wait.resendAtMs <= turn.nowMs) this.#send(consultation, wait.untilMs);
    }
  }

  /** Undefined while the answer is awaited. Ask the same again in a later turn; a new inquiry replaces the old. */
  adviceOn<Asked extends Inquiry>(inquiry: Asked): Advice<Asked['type']> | undefined {
    const state = this.#state;
    const text = JSON.stringify(inquiry);
    let consultation = state.topics[inquiry.type];
    if (consultation?.inquiry !== text) {
      const advice = isStanding(inquiry.type) ? (consultation?.advice ?? null) : null;
      state.asked += 1;
      consultation = { serial: state.asked, inquiry: text, advice, wait: null };
      state.topics[inquiry.type] = consultation;
      if (this.#coordinator === null) this.#giveUp(consultation);
      else this.#send(consultation, this.#turn.nowMs + (state.isAway ? PATIENCE_WHEN_AWAY_MS : PATIENCE_MS));
    }
    return consultation.wait
      ? undefined
      : (JSON.parse(JSON.stringify(consultation.advice)) as Advice<Asked['type']>);
  }

  /** After a restore, the coordinator has seen serial numbers that are still to come here. */
  numberFrom(epoch: number): void {
    this.#state.asked = epoch;
    for (const each of Object.values(this.#state.topics)) Object.assign(each, { inquiry: '', wait: null });
  }

  /** For any message from the coordinator. Advice on a matter that is decided already changes nothing. */
  receive(message: Message): void {
    if (message.type !== 'Advice') throw new UnreadableMessageError(`a coordinator sends no ${message.type}`);
    this.#state.isAway = false;
    for (const [topic, consultation] of Object.entries(this.#state.topics)) {
      if (consultation.serial !== message.inquiry || !consultation.wait) continue;
      consultation.advice = parseOrRefuse<Advice>(
        adviceSchemas[topic as Topic],
        message.content,
        'Advice.content',
      );
      consultation.wait = null;
    }
  }

  #send(consultation: Consultation, untilMs: number): void {
    consultation.wait = { resendAtMs: this.#turn.nowMs + RESEND_MS, untilMs };
    if (this.#coordinator === null) return;
    const body = {
      type: 'Consult',
      inquiry: consultation.serial,
      content: JSON.parse(consultation.inquiry),
    } as const;
    this.#turn.send({ ...body, to: this.#coordinator, planVersion: 0, heard: 0, oldestOpen: 0 });
  }

  #giveUp(consultation: Consultation): void {
    if (consultation.wait && !this.#state.isAway)
      this.#turn.note('the coordinator does not answer; going on alone');
    this.#state.isAway ||= consultation.wait !== null;
    consultation.advice ??= advise(JSON.parse(consultation.inquiry), USUAL_SETTINGS);
    consultation.wait = null;
  }
}
