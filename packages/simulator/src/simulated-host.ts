import type { Status } from '@parley/protocol';
import {
  type AgentRecord,
  Archive,
  type Member,
  newRecord,
  type SolveRequest,
  type Solver,
  type Step,
  type Stimulus,
  statusOf,
  step,
} from '@parley/runtime';
import type { Timeline } from './timeline.ts';

export interface World {
  readonly timeline: Timeline;
  readonly solver: Solver;
  afterStep(host: SimulatedHost, step: Step): void;
}

/** Hosts one agent in virtual time. Its record and archive stand for what a live host would have stored. */
export class SimulatedHost {
  record: AgentRecord;
  status: Status;
  readonly archive = new Archive();
  readonly #world: World;
  #downUntilMs = 0;
  #crashes = 0;
  #timerMs: number | null = null;

  constructor(
    readonly member: Member,
    world: World,
  ) {
    this.#world = world;
    this.record = newRecord(member);
    this.status = statusOf(member, this.record);
  }

  get isDown(): boolean {
    return this.#world.timeline.nowMs < this.#downUntilMs;
  }

  /** While the agent is down its input waits, as it would in the broker. */
  take(stimulus: Stimulus): Step | undefined {
    const { timeline } = this.#world;
    if (this.isDown) {
      timeline.at(this.#downUntilMs, () => void this.take(stimulus));
      return undefined;
    }
    const taken = step(this.member, this.record, stimulus, timeline.nowMs);
    this.record = taken.record;
    this.archive.add(taken.archive);
    this.status = statusOf(this.member, this.record);
    for (const request of taken.solves) this.#solve(request);
    this.#setTimer();
    this.#world.afterStep(this, taken);
    return taken;
  }

  /** Running solves are lost; the record and the archive are not. */
  crash(downMs: number): void {
    const { timeline } = this.#world;
    if (this.isDown) return;
    this.#crashes += 1;
    this.#downUntilMs = timeline.nowMs + downMs;
    timeline.at(this.#downUntilMs, () => void this.take({ type: 'start' }));
  }

  /** The solve runs in the background, and ends in virtual time when its budget says, however long it takes. */
  #solve(request: SolveRequest): void {
    const { timeline, solver } = this.#world;
    const crashes = this.#crashes;
    const outcome = solver(request);
    // Awaited below, unless the run ends first.
    outcome.catch(() => undefined);
    timeline.at(timeline.nowMs + request.work, async () => {
      if (crashes === this.#crashes) this.take({ type: 'solved', job: request.id, outcome: await outcome });
    });
  }

  #setTimer(): void {
    const wakeMs = this.member.agent.wakeAtMs(this.record.state);
    if (wakeMs === this.#timerMs) return;
    this.#timerMs = wakeMs;
    if (wakeMs === null) return;
    this.#world.timeline.at(wakeMs, () => {
      if (this.#timerMs !== wakeMs) return;
      this.#timerMs = null;
      this.take({ type: 'timer' });
    });
  }
}
