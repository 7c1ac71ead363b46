import type { Scenario } from '@parley/documents';
import { type Bus, LiveHost, type Origin, type Solver } from '@parley/runtime';
import type { Logger } from 'pino';
import { feedPublisherFor } from '../monitor/watch-live.ts';
import type { LiveMember } from './members.ts';
import { declaredIn } from './shared.ts';

interface System {
  readonly bus: Bus;
  readonly log: Logger;
  readonly solve: Solver;
  readonly speed?: number;
  readonly recallsArchive?: boolean;
}

/** The agents that one process runs. A department's crew is started as it comes to need them. */
export class Hosts {
  readonly all: LiveHost[] = [];
  readonly #origins = new Map<LiveHost, LiveMember>();
  readonly #ids = new Set<string>();

  private constructor(
    private readonly scenario: Scenario,
    private readonly system: System,
  ) {}

  /** All are opened before any runs, so that a refusal of one leaves the stored state of the others as it was. */
  static async open(scenario: Scenario, members: readonly LiveMember[], system: System): Promise<Hosts> {
    const hosts = new Hosts(scenario, system);
    for (const each of members) {
      if (each.fileFault)
        system.log.error(
          { agent: each.member.agent.id, reason: each.fileFault },
          'data file refused; going on with the stored data',
        );
      for (const origin of hosts.#newCrewOf(await hosts.#open(each))) await hosts.#open(origin);
    }
    return hosts;
  }

  /** Why data files have not been taken in. */
  fileFaults(): string[] {
    return this.all.flatMap((host) => this.#origins.get(host)?.fileFault ?? host.fileRefusal ?? []);
  }

  /** Runs until `signal` aborts. If one host fails, all are stopped and its error is thrown. */
  async run(signal: AbortSignal, onProgress?: () => void): Promise<void> {
    const runs: Promise<void>[] = [];
    const failures: unknown[] = [];
    const stop = () => {
      for (const host of this.all) host.stop();
    };
    const track = (run: Promise<void>) =>
      runs.push(
        run.catch((error: unknown) => {
          failures.push(error);
          stop();
        }),
      );
    const runHost = (host: LiveHost): Promise<void> => {
      if (signal.aborted || failures.length > 0) host.stop();
      return host.run(() => {
        for (const origin of this.#newCrewOf(host)) track(this.#open(origin).then(runHost));
        onProgress?.();
      });
    };
    signal.addEventListener('abort', stop);
    for (const host of [...this.all]) track(runHost(host));
    // The list grows while it is awaited.
    for (const run of runs) await run;
    if (failures.length > 0) throw failures[0];
  }

  #newCrewOf(host: LiveHost): Origin[] {
    const basis = this.#origins.get(host)?.basis ?? { terms: {} };
    const crew = host.newCrew((id) => this.#ids.has(id));
    for (const { agent } of crew) this.#ids.add(agent.id);
    return crew.map((member) => ({ member, basis }));
  }

  async #open(origin: LiveMember): Promise<LiveHost> {
    const { scenario, system } = this;
    const observer = feedPublisherFor(scenario, system.bus, origin.member);
    const shared = { ...system, declared: declaredIn(scenario), startMs: scenario.dates?.startMs };
    const host = await LiveHost.open({ ...shared, ...origin, observer });
    this.all.push(host);
    this.#origins.set(host, origin);
    return host;
  }
}
