import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@parley/documents';
import { prepareOutFolder, startSolvers, withProgress } from '@parley/kind';
import { jsonOption, outFolderOption, seedOption } from '@parley/kind/options';
import { printable } from '@parley/kind/text';
import { paceWithout } from '@parley/protocol';
import { type LiveHost, type RunResult, resultOf } from '@parley/runtime';
import { Command, Option } from 'commander';
import { interruption, whenAborted } from '../interrupt.ts';
import { keepInputError } from '../loading/load-departments.ts';
import { addMonitorOptions, type MonitorFlags, portOption } from '../monitor/run-monitor.ts';
import { type LiveMonitor, watchLive } from '../monitor/watch-live.ts';
import { presentLaterResult, presentRun, progressLine } from '../present-run.ts';
import { chooseBus } from './choose-bus.ts';
import { FollowedScenario } from './follow-scenario.ts';
import { Hosts } from './hosts.ts';
import { loadMembers, resumeMembers } from './members.ts';
import {
  clockOption,
  connect,
  declaredIn,
  logToStandardError,
  natsOption,
  nonEmpty,
  systemOption,
} from './shared.ts';

/** After Ctrl-C, how long a department that has no plan yet may take to hand in the best it has. */
const FIRST_PLAN_GRACE_MS = 10_000;

/** For the agents' last news to come back from the broker. */
const FEED_GRACE_MS = 300;

interface Flags extends MonitorFlags {
  readonly nats?: string;
  readonly store?: string;
  readonly system?: string;
  readonly seed: number;
  readonly clock?: number;
  readonly untilSettled?: boolean;
  readonly json?: boolean;
}

interface System {
  readonly hosts: Hosts;
  readonly monitor: LiveMonitor | undefined;
  readonly lost: Promise<never>;
  /** Makes running and later solves return the best that they have. */
  hurry(): void;
}

const hasPlan = (host: LiveHost): boolean => host.account().reports.every(({ planned }) => planned);

const statusesOf = ({ hosts }: System) => hosts.all.flatMap((host) => host.status() ?? []);

function isSettled(system: System): boolean {
  const [declared, statuses] = [declaredIn(system.hosts.scenario), statusesOf(system)];
  const isBusy = statuses.some(({ agent, idle }) => !idle && declared.includes(agent));
  return !isBusy && paceWithout([], declared, statuses).settled;
}

function resultSoFar(system: System): RunResult {
  const accounts = system.hosts.all.map((host) => host.account());
  return resultOf(declaredIn(system.hosts.scenario), accounts, statusesOf(system));
}

/** Only first plans are hurried. A hurried bid or repair would be stored as if it were the best. */
function stopThoseWithPlans({ hosts }: System): void {
  for (const host of hosts.all) if (hasPlan(host)) host.stop();
}

async function writeReport({ monitor }: System, { out }: Flags): Promise<void> {
  if (out === undefined) return;
  await sleep(FEED_GRACE_MS);
  await monitor?.writeReport();
}

async function supervise(system: System, flags: Flags, interrupted: AbortSignal): Promise<void> {
  const presentation = () => ({ ...flags, scenario: system.hosts.scenario });
  const settled = new AbortController();
  const stopping = new AbortController();
  const hosting = system.hosts.run(stopping.signal, () => {
    if (interrupted.aborted) stopThoseWithPlans(system);
    else if (isSettled(system)) settled.abort();
  });
  void whenAborted(interrupted).then(() => {
    stopThoseWithPlans(system);
    system.hurry();
    setTimeout(() => stopping.abort(), FIRST_PLAN_GRACE_MS).unref();
  });
  const ended = Promise.race([hosting, system.lost]);
  try {
    const outcome = Promise.race([ended, whenAborted(settled.signal)]);
    await withProgress(() => progressLine(resultSoFar(system)), outcome);
    const first = resultSoFar(system);
    await presentRun(first, presentation());
    await writeReport(system, flags);
    if (flags.untilSettled || interrupted.aborted) return;
    process.stderr.write('The agents keep running. Press Ctrl-C to stop them.\n');
    await ended;
    const last = resultSoFar(system);
    if (JSON.stringify(last.agents) !== JSON.stringify(first.agents))
      await presentLaterResult(last, presentation());
    await writeReport(system, flags);
  } finally {
    stopping.abort();
    await Promise.allSettled([hosting]);
  }
}

async function run(path: string, flags: Flags): Promise<void> {
  const interrupted = interruption();
  const followed = await FollowedScenario.open(path);
  const { scenario } = followed;
  const loaded = await loadMembers(scenario, flags).catch(keepInputError);
  if (loaded instanceof InputError && (flags.nats ?? flags.store) === undefined) throw loaded;
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const log = logToStandardError('warn');
  const { bus, lost, close } = await chooseBus(flags, (nats) =>
    connect(scenario, { ...flags, nats }, log),
  ).catch((error: unknown) => {
    throw loaded instanceof InputError ? loaded : error;
  });
  const hurrying = new AbortController();
  const solvers = startSolvers({ signal: hurrying.signal });
  let monitor: LiveMonitor | undefined;
  try {
    const members = loaded instanceof InputError ? await resumeMembers(scenario, flags, bus, loaded) : loaded;
    if (flags.monitor !== undefined || flags.out !== undefined)
      monitor = await watchLive(scenario, bus, flags);
    const hosting = { bus, log, solve: solvers.solve, speed: flags.clock, recallsArchive: true };
    const hosts = await Hosts.open(scenario, members, hosting);
    const system = { hosts, lost, hurry: () => hurrying.abort(), monitor };
    await followed.followDuring(supervise(system, flags, interrupted), log, async (edited) => {
      await hosts.adopt(edited, flags);
      await monitor?.adopt(edited);
      process.stderr.write(
        `The edited scenario is taken in. Its departments: ${printable(declaredIn(edited).join(', '))}.\n`,
      );
    });
    // The departments have run on, and whoever started them must still learn of it.
    if (hosts.fileFaults().length > 0) throw new InputError(hosts.fileFaults().join('\n'));
  } finally {
    await monitor?.close();
    await Promise.all([solvers.close(), close()]);
  }
}

export const upCommand = addMonitorOptions(new Command('up'))
  .description('run every agent of a scenario live')
  .argument('<scenario>', 'scenario file')
  .addOption(natsOption())
  .addOption(
    new Option('--store <dir>', 'store folder of the private server, to resume from (default: a new one)')
      .argParser(nonEmpty)
      .conflicts('nats'),
  )
  .addOption(systemOption())
  .addOption(clockOption())
  .addOption(seedOption())
  .addOption(portOption('--monitor <port>', 'serve the monitor there; 0 picks a free port'))
  .option('--until-settled', 'stop when the system has settled')
  .addOption(outFolderOption())
  .addOption(jsonOption())
  .action(run);
