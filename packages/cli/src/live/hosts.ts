import type { Scenario } from '@parley/documents';
import { type Bus, type Footing, findFirstMinute, LiveHost, type Origin, type Solver } from '@parley/runtime';
import type { Logger } from 'pino';
import type { Stored } from '../loading/read-script.ts';
import { feedPublisherFor } from '../monitor/watch-live.ts';
import { type LiveMember, loadMembers, readStored, type Starting } from './members.ts';
import { declaredIn } from './shared.ts';

interface System {
  readonly bus: Bus;
  readonly log: Logger;
  readonly solve: Solver;
  readonly speed?: number;
  readonly recallsArchive?: boolean;
  /** The broker keeps it apart from the other departments. */
  readonly hasOwnAccount?: boolean;
}

interface Hosted {
  readonly host: LiveHost;
  readonly origin: LiveMember;
  /** The department whose crew it is in, or itself. */
  readonly owner: string;
}

const idOf = ({ member }: Origin): string => member.agent.id;

/** The agents that one process runs. A department's crew is started as it comes to need them. */
export class Hosts {
  #hosted: Hosted[] = [];
  /** Of crews, also those that are still being opened: each with its department. */
  readonly #owners = new Map<string, string>();
  readonly #runs: Promise<void>[] = [];
  readonly #failures: unknown[] = [];
  #isStopped = false;
  #onProgress: (() => void) | undefined;

  private constructor(
    public scenario: Scenario,
    private readonly system: System,
  ) {}

  /** All are opened before any runs, so that a refusal of one leaves the stored state of the others as it was. */
  static async open(scenario: Scenario, members: readonly LiveMember[], system: System): Promise<Hosts> {
    const hosts = new Hosts(scenario, system);
    await hosts.#openWithCrews(scenario, members, hosts.#hosted);
    return hosts;
  }

  get all(): LiveHost[] {
    return this.#hosted.map(({ host }) => host);
  }

  /** Why data files have not been taken in. */
  fileFaults(): string[] {
    return this.#hosted.flatMap(({ host, origin }) => origin.fileFault ?? host.fileRefusal ?? []);
  }

  /** Runs until `signal` aborts, or no agent is left. If one host fails, all are stopped and its error is thrown. */
  async run(signal: AbortSignal, onProgress?: () => void): Promise<void> {
    this.#onProgress = onProgress;
    this.#isStopped = signal.aborted;
    signal.addEventListener('abort', () => this.#stop());
    for (const each of [...this.#hosted]) this.#track(this.#run(each));
    // The list grows while it is awaited.
    for (const run of this.#runs) await run;
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  /** Takes in an edited scenario while they run: all of it, or nothing if it throws. */
  async adopt(scenario: Scenario, starting: Starting): Promise<void> {
    const isNamed = (id: string) => id === scenario.coordinator?.id || declaredIn(scenario).includes(id);
    const isStruck = starting.only !== undefined && !isNamed(starting.only);
    const members = isStruck
      ? []
      : await loadMembers(scenario, starting, await this.#storedFor(scenario, starting));
    const hostOf = (origin: Origin) => this.#hosted.find((each) => idOf(each.origin) === idOf(origin))?.host;
    const staying = members.flatMap((origin) => {
      const host = hostOf(origin);
      return host ? { host, footing: this.#footingOf(scenario, origin) } : [];
    });
    const newcomers: Hosted[] = [];
    try {
      await this.#openWithCrews(
        scenario,
        members.filter((origin) => !hostOf(origin)),
        newcomers,
      );
      for (const { host, footing } of staying) host.check(footing);
    } catch (error) {
      this.#dismiss(newcomers);
      await Promise.all(newcomers.map(({ host }) => host.run()));
      throw error;
    }
    this.scenario = scenario;
    for (const { host, footing } of staying) this.#track(host.adopt(footing));
    this.#dismiss(this.#hosted.filter(({ owner }) => !members.some((origin) => idOf(origin) === owner)));
    this.#hosted.push(...newcomers);
    for (const each of newcomers) this.#track(this.#run(each));
  }

  async #storedFor(scenario: Scenario, { only }: Starting): Promise<Map<string, Stored>> {
    const ids = declaredIn(scenario).filter((id) => (only ?? id) === id);
    const running = this.#hosted.flatMap(({ host, origin }) =>
      ids.includes(idOf(origin)) ? [[idOf(origin), host.stored()] as const] : [],
    );
    const others = ids.filter((id) => !running.some(([each]) => each === id));
    return new Map([...running, ...(await readStored(this.system.bus, others))]);
  }

  #dismiss(gone: readonly Hosted[]): void {
    for (const { host, origin } of gone) {
      host.stop();
      this.#owners.delete(idOf(origin));
    }
    this.#hosted = this.#hosted.filter((each) => !gone.includes(each));
  }

  #stop(): void {
    this.#isStopped = true;
    for (const host of this.all) host.stop();
  }

  #track(run: Promise<void>): void {
    this.#runs.push(
      run.catch((error: unknown) => {
        this.#failures.push(error);
        this.#stop();
      }),
    );
  }

  #run(hosted: Hosted): Promise<void> {
    if (this.#isStopped) hosted.host.stop();
    const start = (member: Hosted) => {
      this.#hosted.push(member);
      if (!this.#hosted.includes(hosted)) this.#dismiss([member]);
      return this.#run(member);
    };
    return hosted.host.run(() => {
      for (const origin of this.#newCrewOf(hosted))
        this.#track(this.#open(this.scenario, origin).then(start));
      this.#onProgress?.();
    });
  }

  #newCrewOf({ host, origin: { basis }, owner }: Hosted): Origin[] {
    const crew = host.newCrew((id) => this.#owners.has(id));
    for (const { agent } of crew) this.#owners.set(agent.id, owner);
    return crew.map((member) => ({ member, basis }));
  }

  async #openWithCrews(scenario: Scenario, members: readonly LiveMember[], opened: Hosted[]): Promise<void> {
    const { bus, log, hasOwnAccount } = this.system;
    let firstMinute: Promise<number | undefined> | undefined;
    const findOnce = () => (firstMinute ??= findFirstMinute(bus, declaredIn(scenario), hasOwnAccount));
    for (const each of members) {
      if (each.fileFault)
        log.error(
          { agent: idOf(each), reason: each.fileFault },
          'data file refused; going on with the stored data',
        );
      const hosted = await this.#open(scenario, each, findOnce);
      opened.push(hosted);
      for (const origin of this.#newCrewOf(hosted)) opened.push(await this.#open(scenario, origin));
    }
  }

  #footingOf(scenario: Scenario, { member, basis }: Origin): Footing {
    return {
      member,
      basis,
      observer: feedPublisherFor(scenario, this.system.bus, member),
      declared: declaredIn(scenario),
      lastEventAt: scenario.events.at(-1)?.at,
      startMs: scenario.dates?.startMs,
    };
  }

  async #open(
    scenario: Scenario,
    origin: LiveMember,
    findFirstMinute?: () => Promise<number | undefined>,
  ): Promise<Hosted> {
    const host = await LiveHost.open({
      ...this.system,
      ...origin,
      ...this.#footingOf(scenario, origin),
      findFirstMinute,
    });
    return { host, origin, owner: this.#owners.get(idOf(origin)) ?? idOf(origin) };
  }
}
