import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Bus,
  connectNatsBus,
  findNatsServer,
  type RunResult,
  readResult,
  readTogether,
  startPrivateServer,
} from '@parley/runtime';
import { pino } from 'pino';
import { sum } from '../support/figures.ts';
import { scratchFolder } from '../support/hospitals.ts';
import { PARLEY, parley } from '../support/parley.ts';

const CLOCK_TICKS_PER_SECOND = 100;
const GIVE_UP_MS = 300_000;

/** From Linux's /proc, threads included. */
function cpuSecondsOf({ pid }: ChildProcess): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  return sum(fields.slice(11, 13).map(Number)) / CLOCK_TICKS_PER_SECOND;
}

/** A scenario on a real broker with a process for each department, and the people who report to it. */
export class LiveRun {
  /** By id: the department that acknowledged it. */
  readonly acknowledged = new Map<string, string>();
  /** From sending a report until its receipt, and the whole of each `parley apply`. */
  readonly receiptMs: number[] = [];
  readonly applyMs: number[] = [];
  refusals = 0;
  kills = 0;
  /** On a busy machine the clock runs ahead of the reports, which then speak of the past. */
  mostMinutesBehind = 0;
  readonly #processes = new Map<string, ChildProcess>();
  readonly #failures: string[] = [];
  #endedCpuSeconds = 0;

  private constructor(
    private readonly path: string,
    private readonly ids: readonly string[],
    private readonly flags: readonly string[],
    private readonly server: { url: string; stop(): Promise<void> },
    private readonly bus: Bus,
  ) {}

  /** Runs `use` with all departments started. `flags` go to each. */
  static async with(
    path: string,
    ids: readonly string[],
    flags: readonly string[],
    use: (run: LiveRun) => Promise<void>,
  ) {
    const program = findNatsServer();
    if (!program) throw new Error('This benchmark needs nats-server.');
    const server = await startPrivateServer({ program, storeFolder: scratchFolder() });
    const bus = await connectNatsBus({ url: server.url, system: 'parley', log: pino({ level: 'silent' }) });
    const run = new LiveRun(path, ids, flags, server, bus);
    try {
      for (const id of ids) run.#start(id);
      await use(run);
    } finally {
      for (const id of ids) await run.#end(id);
      await bus.close();
      await server.stop();
    }
  }

  async until(what: string, holds: () => Promise<boolean>): Promise<void> {
    for (const startMs = performance.now(); !(await holds()); await sleep(50)) {
      if (this.#failures.length > 0) throw new Error(this.#failures.join('\n'));
      if (performance.now() - startMs > GIVE_UP_MS) throw new Error(`The system never ${what}.`);
    }
  }

  /** Until every department's clock has reached that minute. */
  untilMinute(minute: number): Promise<void> {
    return this.until(`reached minute ${minute}`, async () => {
      const statuses = await Promise.all(this.ids.map((id) => this.bus.readStatus(id)));
      const reached = Math.min(...statuses.map((status) => status?.minute ?? -Infinity));
      this.mostMinutesBehind = Math.max(this.mostMinutesBehind, reached - minute);
      return reached >= minute;
    });
  }

  result(): Promise<RunResult> {
    return readResult(this.bus, this.ids);
  }

  async settled(): Promise<RunResult> {
    let result = await this.result();
    await this.until('settled', async () => {
      result = await this.result();
      return result.settled;
    });
    return result;
  }

  /** The change's id, unless it is refused. While the department is down it is sent again, as a person would. */
  async send(
    agent: string,
    { at, ...event }: { at?: number } & Record<string, unknown>,
  ): Promise<string | undefined> {
    const id = `report-${this.acknowledged.size + this.refusals}`;
    await this.until(`took ${id}`, async () => {
      const startMs = performance.now();
      const receipt = await this.bus.report(agent, { id, at, event });
      if (receipt.outcome === 'unreachable') return false;
      this.receiptMs.push(performance.now() - startMs);
      if (receipt.outcome === 'stored') this.acknowledged.set(id, agent);
      else this.refusals += 1;
      return true;
    });
    return this.acknowledged.has(id) ? id : undefined;
  }

  async apply(agent: string): Promise<void> {
    const { result, seconds } = await parley<{ id: string }>([
      'apply',
      this.path,
      '--id',
      agent,
      '--nats',
      this.server.url,
    ]);
    this.applyMs.push(1000 * seconds);
    this.acknowledged.set(result.id, agent);
  }

  /** With SIGKILL. It is started again at once, as by a supervisor, and this waits until it takes reports. */
  async kill(id: string): Promise<void> {
    this.kills += 1;
    await this.#end(id);
    this.#start(id);
    await this.until(
      `restarted ${id}`,
      async () => (await this.bus.report(id, { id: 'probe', event: {} })).outcome === 'refused',
    );
  }

  cpuSeconds(): number {
    return this.#endedCpuSeconds + sum([...this.#processes.values()].map(cpuSecondsOf));
  }

  /** Of a department with its machines, as JSON, on average. */
  async stateKilobytes(): Promise<number> {
    const all = await Promise.all(this.ids.map((id) => readTogether(this.bus, id)));
    return JSON.stringify(all.flat().map(({ snapshot }) => snapshot.record)).length / 1024 / this.ids.length;
  }

  /** What every kind must keep. Changes that were acknowledged may still be `pending`. */
  faultsIn({ violations, agents }: RunResult): string[] {
    const lost = [...this.acknowledged].filter(
      ([id, agent]) => agents[agent]?.changes?.filter((each) => each.id === id).length !== 1,
    );
    return [
      ...violations.map(({ agent, message }) => `${agent}: ${message}`),
      ...lost.map(([id]) => `${id} is not in the history once`),
    ];
  }

  #start(id: string): void {
    const words = [
      PARLEY,
      'agent',
      this.path,
      '--id',
      id,
      '--nats',
      this.server.url,
      '--log-level',
      'warn',
      ...this.flags,
    ];
    const child = spawn(process.execPath, words, { stdio: ['ignore', 'ignore', 'pipe'] });
    const lines: string[] = [];
    createInterface({ input: child.stderr }).on('line', (line) => {
      lines.push(line);
      if (/set aside|solve failed|data file refused/.test(line)) this.#failures.push(line);
    });
    child.once(
      'close',
      () => child.killed || this.#failures.push(`${id} ended by itself:\n${lines.slice(-20).join('\n')}`),
    );
    this.#processes.set(id, child);
  }

  async #end(id: string): Promise<void> {
    const child = this.#processes.get(id);
    this.#processes.delete(id);
    if (!child || child.exitCode !== null) return;
    this.#endedCpuSeconds += cpuSecondsOf(child);
    child.kill('SIGKILL');
    await once(child, 'close');
  }
}
