import { startSolvers } from '@parley/kind';
import { seedOption } from '@parley/kind/options';
import { BrokerError } from '@parley/runtime';
import { agentHealthCheck } from '../deploy/agent-health.ts';
import { runService, type ServiceFlags, serviceCommand } from '../deploy/service.ts';
import { interruption } from '../interrupt.ts';
import { keepInputError } from '../loading/load-departments.ts';
import { FollowedScenario } from './follow-scenario.ts';
import { Hosts } from './hosts.ts';
import { loadMembers, resumeMembers } from './members.ts';
import { clockOption, idOption, withBus } from './shared.ts';

interface Flags extends ServiceFlags {
  readonly id: string;
  readonly seed: number;
  readonly clock?: number;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const followed = await FollowedScenario.open(path);
  const { scenario } = followed;
  const starting = { ...flags, only: flags.id };
  const members = await loadMembers(scenario, starting).catch(async (error: unknown) => {
    const fault = keepInputError(error);
    return withBus(scenario, flags, (bus) => resumeMembers(scenario, starting, bus, fault)).catch(
      (cause: unknown) => {
        throw cause instanceof BrokerError ? fault : cause;
      },
    );
  });
  await runService('agent', scenario, flags, signal, async ({ bus, log, setHealthCheck }) => {
    // Solves are not hurried at a stop: they begin again at the next start, so none is stored half done.
    const solvers = startSolvers();
    try {
      const hosts = await Hosts.open(scenario, members, {
        bus,
        log,
        solve: solvers.solve,
        speed: flags.clock,
        hasOwnAccount: flags.credentials !== undefined,
      });
      setHealthCheck(agentHealthCheck(() => hosts.all));
      const ownLog = log.child({ agent: flags.id });
      await followed.followDuring(hosts.run(signal), ownLog, async (edited) => {
        await hosts.adopt(edited, starting);
        if (hosts.all.length === 0) ownLog.warn('the scenario no longer names this agent, so it stops');
      });
    } finally {
      await solvers.close();
    }
  });
}

export const agentCommand = serviceCommand('agent', "only this department's data file need exist")
  .description('run one department live, until it is stopped')
  .addOption(idOption('the department to run'))
  .addOption(clockOption())
  .addOption(seedOption())
  .action(run);
