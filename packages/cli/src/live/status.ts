import { readResult } from '@parley/runtime';
import type { Command } from 'commander';
import { jsonOption, outFolderOption } from '../options.ts';
import { prepareOutFolder } from '../out-files.ts';
import { presentRun } from '../present-run.ts';
import { openScenario } from '../scenario.ts';
import {
  type BrokerFlags,
  brokerCommand,
  connect,
  declaredIn,
  explaining,
  logToStandardError,
} from './shared.ts';

interface Flags extends BrokerFlags {
  readonly out?: string;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const bus = await connect(scenario, flags, logToStandardError('warn'));
  try {
    const coordinators = scenario.coordinator ? [scenario.coordinator.id] : [];
    await presentRun(await readResult(bus, declaredIn(scenario), coordinators), flags);
  } finally {
    await bus.close();
  }
}

export function registerStatus(program: Command): void {
  brokerCommand(program, 'status')
    .description('show the current result of a live system')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .addOption(outFolderOption())
    .addOption(jsonOption())
    .action(explaining(run));
}
