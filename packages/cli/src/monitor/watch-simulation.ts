import type { Scenario } from '@parley/documents';
import { FeedPublisher } from '@parley/monitor';
import type { RunResult } from '@parley/runtime';
import { Simulation, type SimulationOptions } from '@parley/simulator';
import { whenAborted } from '../interrupt.ts';
import { disclosurePolicyOf } from './disclosure.ts';
import { Throttle } from './throttle.ts';
import { type MonitorFlags, Watch } from './watch.ts';

export interface WatchFlags extends MonitorFlags {
  readonly monitor?: number;
  readonly speed?: number;
  readonly paused?: boolean;
  readonly out?: string;
}

/** A simulation with its monitor and its trace, as far as the flags ask for them. */
export class WatchedSimulation {
  readonly watch: Watch;
  readonly #simulation: Simulation;
  readonly #throttle: Throttle;
  #hasNews = false;
  #wake = () => {};

  constructor(
    scenario: Scenario,
    options: SimulationOptions,
    private readonly flags: WatchFlags,
  ) {
    const pacers: string[] = [];
    const isWatched = flags.monitor !== undefined || flags.out !== undefined;
    const observerOf: SimulationOptions['observerOf'] = (member) => {
      const { id } = member.agent;
      const isPacer = options.strategy === 'central' || scenario.agents.some((agent) => agent.id === id);
      if (isPacer) pacers.push(id);
      return new FeedPublisher(
        member,
        disclosurePolicyOf(scenario, id),
        (topic, content) => this.watch.frameBuilder.take(topic, content),
        isPacer || id === scenario.coordinator?.id,
      ).observe;
    };
    this.watch = new Watch(scenario, { source: 'simulation', pacers, keepsTrace: flags.out !== undefined });
    this.#throttle = new Throttle(flags.paused ?? false, flags.speed ?? null);
    this.#simulation = new Simulation({
      ...options,
      ...(isWatched && { observerOf, gate: this.#throttle.gate }),
    });
    options.signal?.addEventListener('abort', () => {
      this.#throttle.control({ action: 'speed', speed: null });
      this.#throttle.control({ action: 'resume' });
    });
  }

  async serve(port: number): Promise<void> {
    const showControls = () =>
      this.watch.show({ type: 'control', isPaused: this.#throttle.isPaused, speed: this.#throttle.speed }, 0);
    await this.watch.serve(port, this.flags, {
      report: async (agent, report) => {
        const receipt = this.#simulation.report(agent, report);
        this.#hasNews = true;
        this.#wake();
        return receipt;
      },
      control: (control) => {
        this.#throttle.control(control);
        showControls();
      },
    });
    showControls();
  }

  run(): Promise<RunResult> {
    this.#hasNews = false;
    return this.#simulation.run();
  }

  /** Takes reported events until `signal` aborts. Resolves to the last result, if there was another. */
  async runOn(signal: AbortSignal): Promise<RunResult | undefined> {
    let result: RunResult | undefined;
    void whenAborted(signal).then(() => this.#wake());
    while (!signal.aborted) {
      if (this.#hasNews) result = await this.run();
      else
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
    }
    return result;
  }
}
