import type { Message, Status } from '@parley/protocol';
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
import type { Crash, Network } from './network.ts';
import type { Timeline } from './timeline.ts';

export interface World {
  readonly timeline: Timeline;
  readonly network: Pick<Network, 'crash' | 'skewMs'>;
  readonly solver: Solver;
  onStored(host: SimulatedHost, step: Step): void;
  onStatus(host: SimulatedHost): void;
  onCrash(host: SimulatedHost, crash: Crash): void;
  send(message: Message): void;
}

/** Hosts one agent in virtual time. Its record and archive stand for what a live host would have stored. */
export class SimulatedHost {
  record: AgentRecord;
  /** As last published, which a crash can leave behind the record. */
  status: Status;
  readonly archive = new Archive();
  readonly #world: World;
  /** While it is down, its input waits here as it would in the broker. */
  #backlog: Stimulus[] | null = null;
  #crashes = 0;
  #skewMs: number;
  #timerMs: number | null = null;

  constructor(
    readonly member: Member,
    world: World,
  ) {
    this.#world = world;
    this.#skewMs = world.network.skewMs();
    this.record = newRecord(member);
    this.status = statusOf(member, this.record);
  }

  get isDown(): boolean {
    return this.#backlog !== null;
  }

  /** Store, publish and send, acknowledge, as a live host does. Gives the step if it got as far as the last. */
  take(stimulus: Stimulus): Step | undefined {
    if (this.#backlog) {
      this.#backlog.push(stimulus);
      return undefined;
    }
    const { network, timeline } = this.#world;
    const crash = network.crash(timeline.nowMs);
    if (crash?.after === 'read') return void this.#crash(crash, stimulus, []);
    const taken = this.#store(stimulus);
    const { messages, solves } = taken;
    if (crash?.after === 'stored') return void this.#crash(crash, stimulus, messages);
    this.status = statusOf(this.member, this.record);
    this.#world.onStatus(this);
    const sent = crash?.after === 'partlySent' ? Math.floor(crash.shareSent * messages.length) : undefined;
    for (const message of messages.slice(0, sent)) this.#world.send(message);
    if (crash) {
      this.#crash(crash, stimulus, messages);
      return crash.after === 'acknowledged' ? taken : undefined;
    }
    for (const request of solves) this.#solve(request);
    this.#setTimer();
    return taken;
  }

  #store(stimulus: Stimulus): Step {
    const taken = step(this.member, this.record, stimulus, this.#world.timeline.nowMs + this.#skewMs);
    this.record = taken.record;
    this.archive.add(taken.archive);
    this.#world.onStored(this, taken);
    return taken;
  }

  /** Solves and the timer are lost. The journal does not say which messages have left, so all go again. */
  #crash(crash: Crash, cutShort: Stimulus, stored: readonly Message[]): void {
    const { after, downMs } = crash;
    const { network, timeline } = this.#world;
    const comesAgain =
      cutShort.type === 'advance' || (cutShort.type === 'delivery' && after !== 'acknowledged');
    const backlog: Stimulus[] = comesAgain ? [cutShort] : [];
    this.#backlog = backlog;
    this.#crashes += 1;
    this.#timerMs = null;
    this.#world.onCrash(this, crash);
    timeline.at(timeline.nowMs + downMs, () => {
      this.#backlog = null;
      this.#skewMs = network.skewMs();
      for (const message of stored) this.#world.send(message);
      this.take({ type: 'start' });
      for (const stimulus of backlog) this.take(stimulus);
    });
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
    const crashes = this.#crashes;
    this.#world.timeline.at(wakeMs - this.#skewMs, () => {
      if (this.#timerMs !== wakeMs || crashes !== this.#crashes) return;
      this.#timerMs = null;
      this.take({ type: 'timer' });
    });
  }
}
