import { LiveError, type LiveHost } from '@parley/runtime';
import { type Command, Option } from 'commander';
import type { Logger } from 'pino';
import { serveHealth } from '../deploy/health.ts';
import { EXIT_BAD_INPUT } from '../exit-status.ts';
import { interruption } from '../interrupt.ts';
import { seedOption } from '../options.ts';
import { loadMembers, openScenario } from '../scenario.ts';
import { startSolvers } from '../solvers.ts';
import { openHosts, runHosts } from './hosts.ts';
import { type BrokerFlags, brokerCommand, connect, explaining, logToStandardError } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly id: string;
  readonly health?: string;
  readonly seed: number;
}

/** Once the log has begun, standard error holds JSON only. */
async function runAndLog(hosts: readonly LiveHost[], signal: AbortSignal, log: Logger): Promise<void> {
  try {
    await runHosts(hosts, signal);
    log.info('agent stopped');
  } catch (error) {
    if (!(error instanceof LiveError)) throw error;
    log.fatal({ error: error.name }, error.message);
    process.exitCode = EXIT_BAD_INPUT;
  }
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  const members = await loadMembers(scenario, { seed: flags.seed, only: flags.id });
  const log = logToStandardError('info');
  const bus = await connect(scenario, flags, log);
  // Solves are not hurried at a stop: they begin again at the next start, so none is stored half done.
  const solvers = startSolvers();
  try {
    const hosts = await openHosts(members, {
      scenario,
      bus,
      log,
      solve: solvers.solve,
    });
    const health = flags.health === undefined ? undefined : await serveHealth(flags.health, hosts, bus);
    if (health) log.info({ agent: flags.id, port: health.port }, 'serving health and metrics');
    await runAndLog(hosts, signal, log.child({ agent: flags.id })).finally(health?.close);
  } finally {
    await Promise.all([solvers.close(), bus.close()]);
  }
}

export function registerAgent(program: Command): void {
  brokerCommand(program, 'agent')
    .description('run one department live, until it is stopped')
    .argument('<scenario>', "scenario file; only this department's data file need exist")
    .addOption(new Option('--id <id>', 'the department to run').env('PARLEY_ID').makeOptionMandatory())
    .addOption(
      new Option('--health <[host:]port>', 'serve /health and /metrics there (default host: 127.0.0.1)').env(
        'PARLEY_HEALTH',
      ),
    )
    .addOption(seedOption())
    .action(explaining(run));
}
