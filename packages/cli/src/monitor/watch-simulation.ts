import type { Scenario } from '@parley/documents';
import { FeedPublisher } from '@parley/monitor';
import type { RunResult } from '@parley/runtime';
import { Simulation, type SimulationOptions } from '@parley/simulator';
import { whenAborted } from '../interrupt.ts';
import { disclosurePolicyOf } from './disclosure.ts';
import { type MonitorFlags, RunMonitor } from './run-monitor.ts';
import { Throttle } from './throttle.ts';

export interface WatchFlags extends MonitorFlags {
  readonly speed?: number;
  readonly paused?: boolean;
}

/** A simulation with its monitor and its trace, as far as the flags ask for them. */
export class WatchedSimulation {
  readonly monitor: RunMonitor;
  readonly #simulation: Simulation;
  readonly #throttle: Throttle;
  #hasNews = false;
  #wake = () => {};

  constructor(scenario: Scenario, options: SimulationOptions, flags: WatchFlags) {
    const planners: string[] = [];
    const isWatched = flags.monitor !== undefined || flags.out !== undefined;
    const observerOf: SimulationOptions['observerOf'] = (member) => {
      const { id } = member.agent;
      const isPlanner = options.strategy === 'central' || scenario.agents.some((agent) => agent.id === id);
      if (isPlanner) planners.push(id);
      return new FeedPublisher(
        member,
        disclosurePolicyOf(scenario, id),
        (topic, content) => this.monitor.frameBuilder.take(topic, content),
        isPlanner || id === scenario.coordinator?.id,
      ).observe;
    };
    this.monitor = new RunMonitor(scenario, flags, 'simulation', planners);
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

  async serve(): Promise<void> {
    const showControls = () =>
      this.monitor.show(
        { type: 'control', isPaused: this.#throttle.isPaused, speed: this.#throttle.speed },
        0,
      );
    await this.monitor.serve({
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
