import { prepareOutFolder } from '@parley/kind';
import { jsonOption, outFolderOption } from '@parley/kind/options';
import { readResult } from '@parley/runtime';
import type { Command } from 'commander';
import { presentRun } from '../present-run.ts';
import { openScenario } from '../scenario.ts';
import { type BrokerFlags, brokerCommand, declaredIn, withBus } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly out?: string;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const coordinators = scenario.coordinator ? [scenario.coordinator.id] : [];
  const result = await withBus(scenario, flags, (bus) => readResult(bus, declaredIn(scenario), coordinators));
  await presentRun(result, { ...flags, scenario });
}

export function registerStatus(program: Command): void {
  brokerCommand(program, 'status')
    .description('show the current result of a live system')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .addOption(outFolderOption())
    .addOption(jsonOption())
    .action(run);
}
