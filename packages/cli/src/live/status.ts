import { prepareOutFolder } from '@parley/kind';
import { jsonOption, outFolderOption } from '@parley/kind/options';
import { readResult } from '@parley/runtime';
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

export const statusCommand = brokerCommand('status')
  .description('show the current result of a live system')
  .addOption(outFolderOption())
  .addOption(jsonOption())
  .action(run);
