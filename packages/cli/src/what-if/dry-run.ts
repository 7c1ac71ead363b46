import type { Scenario } from '@parley/documents';
import type { EventReport } from '@parley/runtime';
import { Option } from 'commander';
import { type BrokerFlags, withBus } from '../live/shared.ts';
import { presentTrial } from './present-trial.ts';
import { tryOut } from './try-out.ts';

export const dryRunOption = (): Option =>
  new Option('--dry-run', 'change nothing, and show what would change and what it would cost');

export async function dryRun(
  scenario: Scenario,
  flags: BrokerFlags & { readonly json?: boolean },
  agent: string,
  report: EventReport,
): Promise<void> {
  presentTrial(
    scenario,
    flags,
    agent,
    await withBus(scenario, flags, (bus) => tryOut(scenario, bus, agent, report)),
  );
}
