import { startSolvers } from '@parley/kind';
import { seedOption } from '@parley/kind/options';
import type { Command } from 'commander';
import { agentHealthCheck } from '../deploy/agent-health.ts';
import { runService, type ServiceFlags, serviceCommand } from '../deploy/service.ts';
import { interruption } from '../interrupt.ts';
import { openScenario } from '../scenario.ts';
import { openHosts, runHosts } from './hosts.ts';
import { loadMembers } from './members.ts';
import { clockOption, idOption } from './shared.ts';

interface Flags extends ServiceFlags {
  readonly id: string;
  readonly seed: number;
  readonly clock?: number;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  const members = await loadMembers(scenario, { seed: flags.seed, only: flags.id });
  await runService({ name: 'agent', scenario, flags, signal }, async ({ bus, log, setHealthCheck }) => {
    // Solves are not hurried at a stop: they begin again at the next start, so none is stored half done.
    const solvers = startSolvers();
    try {
      const hosts = await openHosts(members, {
        scenario,
        bus,
        log,
        solve: solvers.solve,
        speed: flags.clock,
      });
      setHealthCheck(agentHealthCheck(hosts));
      await runHosts(hosts, signal);
    } finally {
      await solvers.close();
    }
  });
}

export function registerAgent(program: Command): void {
  serviceCommand(program, 'agent')
    .description('run one department live, until it is stopped')
    .argument('<scenario>', "scenario file; only this department's data file need exist")
    .addOption(idOption('the department to run'))
    .addOption(clockOption())
    .addOption(seedOption())
    .action(run);
}
