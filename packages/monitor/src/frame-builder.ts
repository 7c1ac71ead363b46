import { paceOf, type Status } from '@parley/protocol';
import type { FeedTopic } from '@parley/runtime';
import { type Feed, feedSchemas } from './feed.ts';
import { type AgentSummary, type FrameBody, stateKeyOf } from './frames.ts';

/** Three heartbeats missed. */
const SILENCE_MS = 7_000;

/** Makes frames of the agents' feeds: each message once, and a summary or plan whenever it has changed. */
export class FrameBuilder {
  readonly #statuses = new Map<string, Status>();
  readonly #summaries = new Map<string, AgentSummary>();
  readonly #heardAtMs = new Map<string, number>();
  readonly #lastTexts = new Map<string | undefined, string>();

  /** `departments` are those whose costs add up to the total. `planners` are the agents that must be at rest for all to have settled. */
  constructor(
    private system: {
      readonly departments: readonly string[];
      readonly planners: readonly string[];
    },
    private readonly emit: (frame: FrameBody, atMs: number) => void,
  ) {}

  /** For a live system whose scenario has been edited. All but the `speakers` are forgotten. */
  setDepartments(departments: readonly string[], speakers: readonly string[]): void {
    this.system = { departments, planners: departments };
    for (const known of [this.#statuses, this.#summaries, this.#heardAtMs])
      for (const id of known.keys()) if (!speakers.includes(id)) known.delete(id);
  }

  /** Feeds from the broker are checked, and speak for their own department alone. Throws if one is malformed. */
  takeUnchecked(agent: string, topic: FeedTopic, content: unknown, nowMs: number): void {
    if (topic === 'log') {
      const log = feedSchemas.log.parse(content);
      this.take(topic, {
        ...log,
        messages: log.messages.filter(({ from }) => from === agent || from.startsWith(`${agent}/`)),
      });
    } else if (topic === 'plan') {
      const { atMs, plans } = feedSchemas.plan.parse(content);
      this.take(topic, { atMs, plans: plans.filter((plan) => plan.agent === agent) });
    } else {
      const pulse = feedSchemas.pulse.parse(content);
      // The first heartbeat may be a stored one. After it, the sender's clock does not matter.
      const heardAtMs = this.#heardAtMs.has(agent) ? nowMs : Math.min(nowMs, pulse.atMs);
      this.#heardAtMs.set(agent, heardAtMs);
      const departments = pulse.departments.filter(({ id }) => id === agent);
      const own = { ...pulse, status: { ...pulse.status, agent }, departments };
      this.#takeHeartbeat(own, nowMs - heardAtMs < SILENCE_MS);
    }
  }

  take<Topic extends FeedTopic>(topic: Topic, content: Feed[Topic]): void {
    const { atMs } = content;
    if (topic === 'pulse') this.#takeHeartbeat(content as Feed['pulse'], true);
    if (topic === 'plan')
      for (const plan of (content as Feed['plan']).plans)
        this.#emitIfNew({ type: 'plan', ...plan } as unknown as FrameBody, atMs);
    if (topic !== 'log') return;
    const { messages, deals } = content as Feed['log'];
    for (const deal of deals) this.emit({ type: 'deal', ...deal }, atMs);
    for (const message of messages) this.emit({ type: 'message', message }, atMs);
  }

  /** What was last heard of each department, and whether all have settled. */
  overview(): { settled: boolean; summaries: AgentSummary[] } {
    const { settled } = paceOf(this.system.planners, [...this.#statuses.values()]);
    return { settled, summaries: [...this.#summaries.values()] };
  }

  /** For live agents: marks those that have fallen silent. */
  markSilent(nowMs: number): void {
    for (const [id, heardAtMs] of this.#heardAtMs) {
      const summary = this.#summaries.get(id);
      if (summary?.isAlive && nowMs - heardAtMs >= SILENCE_MS)
        this.#summarise({ ...summary, isAlive: false }, nowMs);
    }
  }

  #takeHeartbeat({ atMs, status, unconfirmed, departments }: Feed['pulse'], isAlive: boolean): void {
    this.#statuses.set(status.agent, status);
    for (const department of departments)
      this.#summarise({ ...department, isAlive, isIdle: status.idle, unconfirmed }, atMs);
    const { settled } = this.overview();
    const minute = Math.max(...[...this.#statuses.values()].map((each) => each.minute));
    const summaries = this.system.departments.map((id) => this.#summaries.get(id));
    const total = summaries.reduce((sum, summary) => sum + (summary?.hasPlan ? summary.cost : Number.NaN), 0);
    const cost = Number.isNaN(total) ? null : Number(total.toPrecision(14));
    this.#emitIfNew({ type: 'system', settled, minute, cost }, atMs);
  }

  #summarise(agent: AgentSummary, atMs: number): void {
    this.#summaries.set(agent.id, agent);
    this.#emitIfNew({ type: 'agent', agent }, atMs);
  }

  #emitIfNew(frame: FrameBody, atMs: number): void {
    const [key, text] = [stateKeyOf(frame), JSON.stringify(frame)];
    if (this.#lastTexts.get(key) === text) return;
    this.#lastTexts.set(key, text);
    this.emit(frame, atMs);
  }
}
