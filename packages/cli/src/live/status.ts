import { readResult } from '@parley/runtime';
import type { Command } from 'commander';
import { jsonOption, outFolderOption } from '../options.ts';
import { prepareOutFolder } from '../out-files.ts';
import { presentRun } from '../present-run.ts';
import { openScenario } from '../scenario.ts';
import {
  type BrokerFlags,
  connect,
  credentialsOption,
  declaredIn,
  explaining,
  logToStandardError,
  natsOption,
  systemOption,
} from './shared.ts';

interface Flags extends BrokerFlags {
  readonly nats: string;
  readonly out?: string;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const bus = await connect(flags.nats, scenario, flags, logToStandardError('warn'));
  try {
    const coordinators = scenario.coordinator ? [scenario.coordinator.id] : [];
    await presentRun(await readResult(bus, declaredIn(scenario), coordinators), flags);
  } finally {
    await bus.close();
  }
}

export function registerStatus(program: Command): void {
  program
    .command('status')
    .description('show the current result of a live system')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .addOption(natsOption().makeOptionMandatory())
    .addOption(credentialsOption())
    .addOption(systemOption())
    .addOption(outFolderOption())
    .addOption(jsonOption())
    .action(explaining(run));
}
