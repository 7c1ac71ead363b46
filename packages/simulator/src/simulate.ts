import { setImmediate } from 'node:timers/promises';
import { type Agent, BEFORE_START, type Message, paceWithout, type Violation } from '@parley/protocol';
import {
  accountOf,
  type EventReport,
  type Member,
  newCrewOf,
  type Observer,
  type Receipt,
  type RunResult,
  refusal,
  resultOf,
  type Solver,
  type Step,
  unreachable,
} from '@parley/runtime';
import { awardedOnce } from './checkers/awarded-once.ts';
import { changesKept } from './checkers/changes-kept.ts';
import type { Checker } from './checkers/checker.ts';
import { dealsAgree } from './checkers/deals-agree.ts';
import { heldOnce } from './checkers/held-once.ts';
import { nothingLost } from './checkers/nothing-lost.ts';
import { plansHold } from './checkers/plans-hold.ts';
import { type Crash, type Faults, Network } from './network.ts';
import { SimulatedHost, type World } from './simulated-host.ts';
import { Stragglers } from './stragglers.ts';
import { type LoadedDepartments, membersFor, type Strategy } from './strategies.ts';
import { Timeline } from './timeline.ts';

export interface SimulationOptions {
  readonly groups: readonly LoadedDepartments[];
  /** Without one, departments decide alone, on the usual settings. */
  readonly coordinator?: Agent;
  readonly strategy: Strategy;
  readonly seed: number;
  readonly solver: Solver;
  readonly faults?: Faults;
  /** The least that a message takes. Jitter comes on top. */
  readonly latencyMs?: number;
  /** Ends the run early, with the plans as they stand. */
  readonly signal?: AbortSignal;
  readonly onMessage?: (message: Message) => void;
  /** With this, a message that is set aside breaks no invariant: for agents of different releases. */
  readonly onSetAside?: (cause: string) => void;
  readonly onCrash?: (agent: Agent, crash: Crash) => void;
  readonly observerOf?: (member: Member) => Observer;
  /** Awaited before each step, with the number of messages so far. It holds the run up, and changes no result. */
  readonly gate?: (messages: number) => Promise<void> | undefined;
  /** Called whenever a plan has changed. */
  readonly onProgress?: (minute: number, resultSoFar: () => RunResult) => void;
}

/** A run in which no plan changes for this many steps per agent is taken never to settle. */
const MOST_FRUITLESS_STEPS = 20_000;

/** Signals and progress lines need the event loop now and then. */
const STEPS_BETWEEN_BREATHS = 200;

/** The same options give the same result. */
export class Simulation {
  readonly #options: SimulationOptions;
  readonly #timeline = new Timeline();
  readonly #network: Network;
  readonly #world: World;
  readonly #hosts = new Map<string, SimulatedHost>();
  /** The same, as a list. */
  readonly #all: SimulatedHost[] = [];
  readonly #checkers: readonly Checker[];
  readonly #broken: Violation[] = [];
  readonly #planVersions = new Map<string, number>();
  readonly #stragglers = new Stragglers();
  readonly #observers = new Map<Member, Observer | undefined>();
  readonly #changesKept = changesKept();
  #fruitlessSteps = 0;
  #messages = 0;
  #hasStarted = false;

  constructor(options: SimulationOptions) {
    const { groups, strategy, seed, solver, faults, coordinator } = options;
    this.#network = new Network(seed, faults, options.latencyMs);
    this.#world = {
      timeline: this.#timeline,
      network: this.#network,
      solver,
      onStored: (host, step) => this.#afterStep(host, step),
      onStatus: (host) => this.#afterStatus(host),
      onCrash: (host, crash) => {
        this.#stragglers.hear(host);
        options.onCrash?.(host.member.agent, crash);
      },
      send: (message) => this.#carry(message),
    };
    this.#options = options;
    for (const member of membersFor(groups, strategy, seed, coordinator))
      this.#hostCrewOf(this.#host(member));
    this.#stragglers.expect(this.#all, BEFORE_START);
    this.#checkers = [
      heldOnce(),
      awardedOnce(),
      dealsAgree(),
      nothingLost(options.onSetAside),
      this.#changesKept,
      ...groups.map((group) => plansHold(group, coordinator)),
    ];
  }

  #host(member: Member): SimulatedHost {
    const host = new SimulatedHost(member, this.#world);
    this.#hosts.set(member.agent.id, host);
    this.#all.push(host);
    this.#observers.set(member, this.#options.observerOf?.(member));
    return host;
  }

  /** Gives those that are new. */
  #hostCrewOf({ member, record }: SimulatedHost): SimulatedHost[] {
    return newCrewOf(member, record.state, (id) => this.#hosts.has(id)).map((each) => this.#host(each));
  }

  /** It may come at any moment. Once the run has ended, `run` takes it further. */
  report(agent: string, report: EventReport): Receipt {
    const host = this.#hosts.get(agent);
    if (!host) return refusal(`Under this strategy, "${agent}" has no agent of its own.`);
    if (this.#broken.length > 0) return refusal('The simulation has stopped at a broken invariant.');
    const outlook = {
      statuses: this.#all.map(({ status }) => status),
      lastEventAt: Math.max(...this.#all.map(({ member }) => member.script.at(-1)?.at ?? 0)),
    };
    const receipt =
      (host.isDown ? undefined : host.take({ type: 'report', report, outlook })?.receipt) ??
      unreachable(agent);
    if (receipt.outcome === 'stored') this.#changesKept.acknowledged(agent, report.id);
    return receipt;
  }

  /** Until the system settles or an invariant breaks. */
  async run(): Promise<RunResult> {
    const hosts = this.#all;
    this.#network.startFaults(this.#timeline.nowMs);
    if (!this.#hasStarted) for (const host of [...hosts]) host.take({ type: 'start' });
    this.#hasStarted = true;
    for (let steps = 1; this.#broken.length === 0 && !this.#isStopped(hosts); steps++) {
      if (this.#pace(hosts)) {
        this.#broken.push(...this.#checkers.flatMap((checker) => checker.atEnd?.(hosts) ?? []));
        break;
      }
      const held = this.#options.gate?.(this.#messages);
      if (held) await held;
      const isStuck =
        !(await this.#timeline.runNext()) || this.#fruitlessSteps > MOST_FRUITLESS_STEPS * hosts.length;
      if (isStuck) this.#broken.push({ rule: 'negotiations-end', message: 'the agents never settle' });
      if (steps % STEPS_BETWEEN_BREATHS === 0) await setImmediate();
    }
    return this.#result();
  }

  /** An interrupted run still waits for every first plan, which its solver then cuts short. */
  #isStopped(hosts: readonly SimulatedHost[]): boolean {
    return this.#options.signal?.aborted === true && hosts.every(({ status }) => status.planVersion > 0);
  }

  /** Moves on to the next scripted event when all are at rest. True once none is left. */
  #pace(hosts: readonly SimulatedHost[]): boolean {
    if (this.#stragglers.areAnyBusy) return false;
    const statuses = hosts.map(({ status }) => status);
    const { minute, settled } = paceWithout([], [...this.#hosts.keys()], statuses);
    const movesOn = minute !== null && minute > this.#stragglers.minute;
    // One that is down may have stored more than its status says, and could take no report after the run.
    const areAllUp = !this.#stragglers.areAnyDown;
    if (areAllUp && (movesOn || settled))
      this.#broken.push(...this.#checkers.flatMap((checker) => checker.atRest?.(hosts) ?? []));
    if (movesOn) {
      this.#stragglers.expect(hosts, minute);
      this.#network.startFaults(this.#timeline.nowMs);
      for (const host of hosts) this.#timeline.at(0, () => void host.take({ type: 'advance', minute }));
    }
    return settled && areAllUp;
  }

  #afterStep(host: SimulatedHost, step: Step): void {
    const { member, archive } = host;
    this.#broken.push(
      ...this.#checkers.flatMap((checker) => checker.afterStep?.(member, step, archive) ?? []),
    );
    for (const message of step.messages) this.#options.onMessage?.(message);
    this.#observers.get(member)?.(step, () => accountOf(member, step.record, archive), this.#timeline.nowMs);
    this.#messages += step.messages.length;
    this.#fruitlessSteps += 1;
    for (const newcomer of this.#hostCrewOf(host)) {
      this.#stragglers.hear(newcomer);
      newcomer.take({ type: 'start' });
      newcomer.take({ type: 'advance', minute: step.record.minute });
    }
  }

  #afterStatus(host: SimulatedHost): void {
    const { status } = host;
    this.#stragglers.hear(host);
    if (this.#planVersions.get(status.agent) === status.planVersion) return;
    this.#planVersions.set(status.agent, status.planVersion);
    this.#fruitlessSteps = 0;
    this.#options.onProgress?.(this.#stragglers.minute, () => this.#result());
  }

  /** Messages travel as text, as they do live, so no object is ever shared between agents. */
  #carry(message: Message): void {
    const receiver = this.#hosts.get(message.to);
    const text = JSON.stringify(message);
    for (const atMs of this.#network.arrivalsMs(message, this.#timeline.nowMs)) {
      this.#timeline.at(atMs, () => void receiver?.take({ type: 'delivery', text }));
    }
  }

  #result(): RunResult {
    const accounts = this.#all.map(({ member, record, archive }) => accountOf(member, record, archive));
    const result = resultOf([...this.#hosts.keys()], accounts);
    return { ...result, violations: [...this.#broken, ...result.violations] };
  }
}

export const simulate = (options: SimulationOptions): Promise<RunResult> => new Simulation(options).run();
