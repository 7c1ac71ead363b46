import type { Message, Report } from '@parley/protocol';
import { type Account, type FeedTopic, type Member, type Observer, statusOf } from '@parley/runtime';
import { type Feed, HEARTBEAT_INTERVAL_MS } from './feed.ts';
import type { DisclosedMessage, SharedReport } from './frames.ts';

/** What one agent lets a monitor see. It is applied where the agent runs, so nothing else ever leaves it. */
export interface DisclosurePolicy {
  /** A message's task, bid or details in words. */
  about(message: Message): string | undefined;
  problemsOf(report: Report): string[];
  /** Undefined unless its department shares its plan. */
  shared(report: Report): Report | undefined;
}

const LEAST_MS_BETWEEN_BUSY_HEARTBEATS = 250;
const LEAST_MS_BETWEEN_BUSY_PLANS = 1_000;
/** The feed is not acknowledged, so a plan that was lost in an outage must come again. */
const PLAN_REPEAT_MS = 30_000;

/** Only fields that are named here get through. */
function disclosed(message: Message, policy: DisclosurePolicy): DisclosedMessage {
  const { type, from, to, minute } = message;
  return {
    type,
    from,
    to,
    minute,
    ...('negotiation' in message && { negotiation: message.negotiation }),
    ...('turn' in message && { turn: message.turn }),
    ...('bid' in message && {
      bid: { price: message.bid.price, worth: message.bid.worth, upset: message.bid.upset },
    }),
    ...('reason' in message && { reason: message.reason }),
    ...('toBeat' in message && { toBeat: message.toBeat }),
    ...('joint' in message && { joint: message.joint }),
    ...('outcome' in message && { outcome: message.outcome }),
    about: policy.about(message),
  };
}

interface PlanHistory {
  published: Report;
  /** The plan when the last event or minute began. */
  atTurn: unknown;
  /** The same for the turn of the last repair or, before any repair, of the last change. */
  before: unknown;
}

const lastRepairOf = (report: Report): unknown => (report as SharedReport).repairs?.at(-1);

function advanced(report: Report, history?: PlanHistory): PlanHistory {
  const { published = report, atTurn = null, before = null } = history ?? {};
  const markOf = (each: Report) => JSON.stringify(lastRepairOf(each) ?? each.plan);
  return {
    published: report,
    atTurn,
    before: atTurn !== null && markOf(published) !== markOf(report) ? atTurn : before,
  };
}

/** Turns one agent's steps into its feed. */
export class FeedPublisher {
  readonly #plans = new Map<string, PlanHistory>();
  #heartbeat = { atMs: -Infinity, status: '', isIdle: false, minute: -1 };
  #plansAtMs = -Infinity;

  /** An agent that is only a part of a department, such as a machine, publishes its messages alone. */
  constructor(
    private readonly member: Member,
    private readonly policy: DisclosurePolicy,
    private readonly publish: <Topic extends FeedTopic>(topic: Topic, content: Feed[Topic]) => void,
    private readonly hasHeartbeat: boolean,
  ) {}

  readonly observe: Observer = (step, account, atMs) => {
    this.#publishLog(step, atMs);
    if (!this.hasHeartbeat) return;
    const [status, last] = [statusOf(this.member, step.record), this.#heartbeat];
    const isNewTurn = step.taken.length > 0 || status.minute !== last.minute;
    if (isNewTurn) for (const history of this.#plans.values()) history.atTurn = history.published.plan;
    const text = JSON.stringify(status);
    const leastPauseMs = status.idle || last.isIdle ? 0 : LEAST_MS_BETWEEN_BUSY_HEARTBEATS;
    const pauseMs = text === last.status ? HEARTBEAT_INTERVAL_MS : leastPauseMs;
    const isDue = isNewTurn || atMs - last.atMs >= pauseMs;
    // A report can change while the status does not, as when a lender names whom it sends.
    if (isDue || status.idle) this.#publishPlans(account(), atMs);
    if (!isDue) return;
    this.#heartbeat = { atMs, status: text, isIdle: status.idle, minute: status.minute };
    this.#publishHeartbeat(account(), atMs);
  };

  #publishLog({ messages, notes }: Parameters<Observer>[0], atMs: number): void {
    const deals = notes.flatMap(({ text, fields: { negotiation, peer, saving } }) =>
      text === 'deal confirmed'
        ? { negotiation: String(negotiation), peer: String(peer), saving: Number(saving) }
        : [],
    );
    if (messages.length + deals.length > 0)
      this.publish('log', {
        atMs,
        messages: messages.map((each) => ({ ...disclosed(each, this.policy) })),
        deals,
      });
  }

  #publishHeartbeat({ reports, status, unconfirmed }: Account, atMs: number): void {
    const departments = reports.map((report) => ({
      id: report.id,
      hasPlan: report.planned,
      cost: report.cost,
      problems: report.planned ? this.policy.problemsOf(report) : [],
    }));
    this.publish('pulse', { atMs, status, unconfirmed: [...unconfirmed], departments });
  }

  #publishPlans({ reports, status }: Account, atMs: number): void {
    const hasChanged = reports.some((report) => report !== this.#plans.get(report.id)?.published);
    const leastPauseMs = status.idle ? 0 : LEAST_MS_BETWEEN_BUSY_PLANS;
    if (atMs - this.#plansAtMs < (hasChanged ? leastPauseMs : PLAN_REPEAT_MS)) return;
    const plans = reports.flatMap((report) => {
      const shared = report.planned ? this.policy.shared(report) : undefined;
      if (!shared) return [];
      const history = advanced(report, this.#plans.get(report.id));
      this.#plans.set(report.id, history);
      return { agent: report.id, report: { ...shared, initialPlan: undefined }, before: history.before };
    });
    if (plans.length === 0) return;
    this.#plansAtMs = atMs;
    this.publish('plan', { atMs, plans });
  }
}
