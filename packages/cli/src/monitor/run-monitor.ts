import { readFile } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { didYouMean, InputError, type Scenario } from '@parley/documents';
import { writeWhole } from '@parley/kind';
import { wholeNumber } from '@parley/kind/options';
import type { Commands, FrameBody, Hello } from '@parley/monitor';
import { documentOf, FrameBuilder, findAccessFault, History, MonitorServer } from '@parley/monitor';
import { refusal } from '@parley/runtime';
import { type Command, Option } from 'commander';
import { keepInputError } from '../loading/load-departments.ts';
import { withRevision } from '../loading/with-revision.ts';

export interface MonitorFlags {
  /** The port to serve the page on, if any. */
  readonly monitor?: number;
  /** The folder for the trace and the report, if any. */
  readonly out?: string;
  readonly host?: string;
  readonly allowHost?: readonly string[];
  /** Says where the page is, in place of a plain line on standard error. */
  readonly announce?: (line: string) => void;
}

export const portOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(wholeNumber(0, 65_535));

export const addMonitorOptions = (command: Command): Command =>
  command
    .addOption(
      new Option(
        '--host <address>',
        'where the monitor listens; other than loopback needs a token (default: 127.0.0.1)',
      ).env('PARLEY_MONITOR_HOST'),
    )
    .addOption(
      new Option('--allow-host <name>', 'a further name that the monitor is reached by; may be repeated')
        .argParser((name, names: string[] = []) => [...names, name])
        .env('PARLEY_MONITOR_ALLOW_HOST'),
    );

/** Undefined for a department; otherwise why nothing can be reported to it. */
export function unknownDepartment({ agents }: Scenario, agent: string): string | undefined {
  const ids = agents.map(({ id }) => id);
  return ids.includes(agent)
    ? undefined
    : `agent: no department has the id ${JSON.stringify(agent.slice(0, 70))}${didYouMean(agent, ids)}`;
}

async function readAssets() {
  const read = (name: string) => readFile(new URL(name, import.meta.url), 'utf8');
  return { script: await read('./page.js'), style: await read('./page.css') };
}

const LISTEN_CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'permission denied',
  EADDRNOTAVAIL: 'this machine has no such address',
};

function systemOf(
  scenario: Scenario,
  source: Hello['source'],
): Pick<Hello, 'name' | 'source' | 'agents' | 'dates'> {
  const { name = 'parley', agents, coordinator, dates } = scenario;
  const coordinators = coordinator ? [{ id: coordinator.id, kind: 'coordinator', sharesPlan: false }] : [];
  return {
    name,
    ...(dates && { dates: { startMs: dates.startMs, timeZone: dates.timeZone } }),
    source,
    agents: [...agents.map(({ id, kind, sharesPlan }) => ({ id, kind, sharesPlan })), ...coordinators],
  };
}

/** Follows one run of a scenario, for a monitor's viewers and for the report. */
export class RunMonitor {
  readonly frameBuilder: FrameBuilder;
  readonly #live = new History();
  readonly #trace: History | undefined;
  #system: ReturnType<typeof systemOf>;
  #server: MonitorServer | undefined;

  constructor(
    private scenario: Scenario,
    private readonly flags: MonitorFlags,
    source: Hello['source'],
    planners?: readonly string[],
  ) {
    this.#system = systemOf(scenario, source);
    this.#trace = flags.out === undefined ? undefined : new History(true);
    const departments = scenario.agents.map(({ id }) => id);
    this.frameBuilder = new FrameBuilder(
      { departments, planners: planners ?? departments },
      (frame, atMs) => {
        this.show(frame, atMs);
        this.#trace?.add(frame, atMs);
      },
    );
  }

  /** For a live system, whose planners are its departments. */
  adopt(scenario: Scenario): void {
    this.scenario = scenario;
    this.#system = systemOf(scenario, this.#system.source);
    this.frameBuilder.setDepartments(
      scenario.agents.map(({ id }) => id),
      this.#system.agents.map(({ id }) => id),
    );
    this.#server?.introduce(this.#system);
  }

  /** To viewers alone. */
  show(frame: FrameBody, atMs: number): void {
    if (this.#server) this.#live.add(frame, atMs);
  }

  /** Does nothing unless the flags name a port. */
  async serve(commands: Commands): Promise<void> {
    const { monitor: port, host = '127.0.0.1', allowHost: hostNames = [] } = this.flags;
    const { announce = (line) => process.stderr.write(`${line}\n`) } = this.flags;
    if (port === undefined) return;
    const access = {
      host,
      hostNames,
      viewToken: process.env.PARLEY_VIEW_TOKEN || undefined,
      commandToken: process.env.PARLEY_COMMAND_TOKEN || undefined,
    };
    const fault = findAccessFault(access);
    if (fault !== null)
      throw new InputError(
        `The monitor cannot start: ${fault}. Its tokens are PARLEY_VIEW_TOKEN and PARLEY_COMMAND_TOKEN.`,
      );
    const report: Commands['report'] = async (agent, event) => {
      const cause = unknownDepartment(this.scenario, agent);
      if (cause !== undefined) return refusal(cause);
      // A viewer must not have this process read just any file.
      const path = event.event.type === 'revise' ? String(event.event.data) : '';
      if (isAbsolute(path) || path.split(/[\\/]/).includes('..'))
        return refusal("data: name a file in the scenario's folder");
      const whole = await withRevision(this.scenario, agent, event).catch(keepInputError);
      return whole instanceof InputError ? refusal(whole.message) : commands.report(agent, whole);
    };
    const server = new MonitorServer({
      ...access,
      port,
      history: this.#live,
      system: this.#system,
      commands: { ...commands, report },
      document: documentOf(await readAssets()),
    });
    const url = await server.listen().catch(({ code = '', message }: NodeJS.ErrnoException) => {
      throw new InputError(
        `The monitor cannot listen on ${host}, port ${port}: ${LISTEN_CAUSES[code] ?? message}.`,
      );
    });
    this.#server = server;
    announce(`The monitor is at ${url}`);
  }

  async writeReport(): Promise<void> {
    const [trace, folder] = [this.#trace, this.flags.out];
    if (!trace || folder === undefined) return;
    const hasGap = trace.droppedUntil > 0;
    const hello: Hello = { type: 'hello', run: 'trace', ...this.#system, mayCommand: false, hasGap };
    const lines = [JSON.stringify(hello), ...[...trace.after(0)].map(({ data }) => data.toString())];
    await writeWhole(join(folder, 'trace.jsonl'), `${lines.join('\n')}\n`);
    await writeWhole(join(folder, 'report.html'), documentOf(await readAssets(), lines));
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }
}
