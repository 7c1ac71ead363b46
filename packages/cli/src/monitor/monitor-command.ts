import { monitorHealthCheck } from '../deploy/monitor-health.ts';
import { runService, type ServiceFlags, serviceCommand } from '../deploy/service.ts';
import { interruption, whenAborted } from '../interrupt.ts';
import { FollowedScenario } from '../live/follow-scenario.ts';
import { declaredIn } from '../live/shared.ts';
import { addMonitorOptions, type MonitorFlags, portOption } from './run-monitor.ts';
import { watchLive } from './watch-live.ts';

interface Flags extends ServiceFlags, MonitorFlags {
  readonly port: number;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const followed = await FollowedScenario.open(path);
  const { scenario } = followed;
  await runService('monitor', scenario, flags, signal, async ({ bus, log, setHealthCheck }) => {
    const monitor = await watchLive(scenario, bus, {
      ...flags,
      monitor: flags.port,
      announce: (line) => log.info(line),
    });
    setHealthCheck(monitorHealthCheck(monitor.frameBuilder, () => declaredIn(followed.scenario)));
    await followed.followDuring(whenAborted(signal), log, monitor.adopt).finally(monitor.close);
  });
}

export const monitorCommand = addMonitorOptions(serviceCommand('monitor'))
  .description('serve the monitor of a live system')
  .addOption(
    portOption('--port <port>', 'of the page; 0 picks a free one')
      .env('PARLEY_MONITOR_PORT')
      .makeOptionMandatory(),
  )
  .action(run);
