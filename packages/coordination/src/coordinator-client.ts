import { type Message, parseOrRefuse, type Turn, UnreadableMessageError } from '@parley/protocol';
import { USUAL_SETTINGS } from './settings.ts';
import type { Topic } from './topic.ts';

const RESEND_MS = 1000;
const PATIENCE_MS = 6000;

/** A coordinator that was away is given only this long, until it has answered again. */
const PATIENCE_WHEN_AWAY_MS = 100;

interface Consultation {
  readonly serial: number;
  /** As JSON. */
  readonly inquiry: string;
  advice: unknown;
  /** Null once it is answered or given up. */
  wait: { resendAtMs: number; untilMs: number } | null;
}

/** A department's side of its talks with the coordinator: the latest on each topic. Plain JSON. */
export interface Consultations {
  asked: number;
  isAway: boolean;
  topics: Record<string, Consultation>;
}

export const newConsultations = (): Consultations => ({ asked: 0, isAway: false, topics: {} });

export function consultationDeadlineMs({ topics }: Consultations): number | null {
  const deadlines = Object.values(topics).flatMap(({ wait }) =>
    wait ? Math.min(wait.resendAtMs, wait.untilMs) : [],
  );
  return deadlines.length === 0 ? null : Math.min(...deadlines);
}

/** Asks the coordinator, and decides alone, on the usual settings, if it does not answer. One for each turn. */
export class CoordinatorClient {
  constructor(
    private readonly coordinator: string | null,
    private readonly topics: readonly Topic[],
    private readonly state: Consultations,
    private readonly turn: Omit<Turn, 'solve'>,
  ) {
    for (const [topic, consultation, wait] of this.#awaited()) {
      if (wait.untilMs <= turn.nowMs) this.#giveUp(topic, consultation);
      else if (wait.resendAtMs <= turn.nowMs) this.#send(consultation, wait.untilMs);
    }
  }

  /** Undefined while the answer is awaited. Ask the same again in a later turn; a new inquiry replaces the old. */
  adviceOn<Inquiry extends object, Advice>(
    topic: Topic<Inquiry, Advice>,
    inquiry: Inquiry,
  ): Advice | undefined {
    const { state } = this;
    const text = JSON.stringify({ type: topic.type, ...inquiry });
    let consultation = state.topics[topic.type];
    if (consultation?.inquiry !== text) {
      const advice = topic.isStanding ? (consultation?.advice ?? null) : null;
      state.asked += 1;
      consultation = { serial: state.asked, inquiry: text, advice, wait: null };
      state.topics[topic.type] = consultation;
      if (this.coordinator === null) this.#giveUp(topic, consultation);
      else this.#send(consultation, this.turn.nowMs + (state.isAway ? PATIENCE_WHEN_AWAY_MS : PATIENCE_MS));
    }
    return consultation.wait ? undefined : JSON.parse(JSON.stringify(consultation.advice));
  }

  /** After a restore, the coordinator has seen serial numbers that are still to come here. */
  numberFrom(epoch: number): void {
    this.state.asked = epoch;
    for (const each of Object.values(this.state.topics)) Object.assign(each, { inquiry: '', wait: null });
  }

  /** For any message from the coordinator. Advice on a matter that is decided already changes nothing. */
  receive(message: Message): void {
    if (message.type !== 'Advice') throw new UnreadableMessageError(`a coordinator sends no ${message.type}`);
    this.state.isAway = false;
    for (const [{ advice }, consultation] of this.#awaited()) {
      if (consultation.serial !== message.inquiry) continue;
      consultation.advice = parseOrRefuse(advice, message.content, 'Advice.content');
      consultation.wait = null;
    }
  }

  #awaited() {
    return Object.entries(this.state.topics).flatMap(([type, consultation]) => {
      const topic = this.topics.find((each) => each.type === type);
      return topic && consultation.wait ? [[topic, consultation, consultation.wait] as const] : [];
    });
  }

  #send(consultation: Consultation, untilMs: number): void {
    consultation.wait = { resendAtMs: this.turn.nowMs + RESEND_MS, untilMs };
    if (this.coordinator === null) return;
    const body = {
      type: 'Consult',
      inquiry: consultation.serial,
      content: JSON.parse(consultation.inquiry),
    } as const;
    this.turn.send({ ...body, to: this.coordinator, planVersion: 0, heard: 0, oldestOpen: 0 });
  }

  #giveUp(topic: Topic, consultation: Consultation): void {
    if (consultation.wait && !this.state.isAway)
      this.turn.note('the coordinator does not answer; going on alone');
    this.state.isAway ||= consultation.wait !== null;
    consultation.advice ??= topic.advise(JSON.parse(consultation.inquiry), USUAL_SETTINGS, {
      asker: '',
      postings: {},
    });
    consultation.wait = null;
  }
}
