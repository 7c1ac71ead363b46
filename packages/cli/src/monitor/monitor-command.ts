import type { Command } from 'commander';
import { monitorHealthCheck } from '../deploy/monitor-health.ts';
import { runService, type ServiceFlags, serviceCommand } from '../deploy/service.ts';
import { interruption, whenAborted } from '../interrupt.ts';
import { declaredIn } from '../live/shared.ts';
import { openScenario } from '../scenario.ts';
import { addMonitorOptions, type MonitorFlags, portOption } from './watch.ts';
import { watchLive } from './watch-live.ts';

interface Flags extends ServiceFlags, MonitorFlags {
  readonly port: number;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  await runService({ name: 'monitor', scenario, flags, signal }, async ({ bus, log, setHealthCheck }) => {
    const watch = await watchLive(scenario, bus, { ...flags, announce: (line) => log.info(line) });
    setHealthCheck(monitorHealthCheck(watch.frameBuilder, declaredIn(scenario)));
    await whenAborted(signal);
    await watch.close();
  });
}

export function registerMonitor(program: Command): void {
  addMonitorOptions(serviceCommand(program, 'monitor'))
    .description('serve the monitor of a live system')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .addOption(
      portOption('--port <port>', 'of the page; 0 picks a free one')
        .env('PARLEY_MONITOR_PORT')
        .makeOptionMandatory(),
    )
    .action(run);
}
