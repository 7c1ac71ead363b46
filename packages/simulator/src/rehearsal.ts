import { paceOf } from '@parley/protocol';
import {
  type AgentRecord,
  accountOf,
  type EventReport,
  type Member,
  newCrewOf,
  type Receipt,
  type RunResult,
  resultOf,
  type Solver,
  unreachable,
} from '@parley/runtime';
import { Network } from './network.ts';
import { SimulatedHost, type World } from './simulated-host.ts';
import { Timeline } from './timeline.ts';

/** Of virtual time. It outlasts every deadline in the protocol. */
const PATIENCE_MS = 600_000;

export interface RehearsalOptions {
  readonly members: readonly Member[];
  /** By agent, as a live system has stored them at `nowMs`. An agent without one starts afresh. */
  readonly records: ReadonlyMap<string, AgentRecord>;
  readonly nowMs: number;
  readonly solver: Solver;
}

/** Runs copies of a live system's agents in virtual time. Those of which it has no copy are silent. */
export class Rehearsal {
  readonly #timeline = new Timeline();
  readonly #hosts = new Map<string, SimulatedHost>();
  readonly #world: World;

  constructor(private readonly options: RehearsalOptions) {
    const [timeline, network] = [this.#timeline, new Network(1)];
    timeline.nowMs = options.nowMs;
    this.#world = {
      timeline,
      network,
      solver: options.solver,
      onStored: ({ member }, { record }) => {
        for (const each of newCrewOf(member, record.state, (id) => this.#hosts.has(id))) this.#start(each);
      },
      onStatus() {},
      onCrash() {},
      send: (message) => {
        const text = JSON.stringify(message);
        for (const atMs of network.arrivalsMs(message, timeline.nowMs))
          timeline.at(atMs, () => void this.#hosts.get(message.to)?.take({ type: 'delivery', text }));
      },
    };
    for (const member of options.members) this.#start(member);
  }

  /** Moves every clock to that minute, and runs until those who are there have nothing more to do. */
  async settleAt(minute: number): Promise<RunResult> {
    await this.#rest();
    for (const host of [...this.#hosts.values()]) host.take({ type: 'advance', minute });
    const settled = await this.#rest();
    const accounts = [...this.#hosts.values()].map(({ member, record, archive }) =>
      accountOf(member, record, archive),
    );
    return { ...resultOf([...this.#hosts.keys()], accounts), settled };
  }

  report(agent: string, report: EventReport): Receipt {
    return this.#hosts.get(agent)?.take({ type: 'report', report })?.receipt ?? unreachable(agent);
  }

  #start(member: Member): void {
    const host = new SimulatedHost(member, this.#world);
    const record = this.options.records.get(member.agent.id) ?? host.record;
    // As at a real start: peers drop serials that they have had.
    host.record = {
      ...record,
      clock: null,
      isBehind: false,
      leastSerial: Math.max(record.leastSerial, this.options.nowMs + 1),
    };
    this.#hosts.set(member.agent.id, host);
    host.take({ type: 'start' });
  }

  #isAtRest(): boolean {
    const isHere = (id: string) => this.#hosts.has(id);
    const statuses = [...this.#hosts.values()].map(({ status }) => ({
      ...status,
      idle: status.idle || (status.awaits?.every((peer) => !isHere(peer)) ?? false),
      peerVersions: Object.fromEntries(Object.entries(status.peerVersions).filter(([id]) => isHere(id))),
      minute: 0,
      nextEventAt: null,
    }));
    return paceOf([...this.#hosts.keys()], statuses).settled;
  }

  async #rest(): Promise<boolean> {
    const untilMs = this.#timeline.nowMs + PATIENCE_MS;
    while (!this.#isAtRest())
      if (this.#timeline.nowMs > untilMs || !(await this.#timeline.runNext())) return false;
    return true;
  }
}
