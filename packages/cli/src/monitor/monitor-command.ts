import type { Command } from 'commander';
import { interruption, whenAborted } from '../interrupt.ts';
import { type BrokerFlags, brokerCommand, connect, explaining, logToStandardError } from '../live/shared.ts';
import { openScenario } from '../scenario.ts';
import { addMonitorOptions, type MonitorFlags, portOption } from './watch.ts';
import { watchLive } from './watch-live.ts';

interface Flags extends BrokerFlags, MonitorFlags {
  readonly port: number;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  const bus = await connect(scenario, flags, logToStandardError('info'));
  try {
    const watch = await watchLive(scenario, bus, flags);
    await whenAborted(signal);
    await watch.close();
  } finally {
    await bus.close();
  }
}

export function registerMonitor(program: Command): void {
  addMonitorOptions(brokerCommand(program, 'monitor'))
    .description('serve the monitor of a live system')
    .argument('<scenario>', 'scenario file; no data file need exist')
    .addOption(portOption('--port <port>', 'of the page; 0 picks a free one').makeOptionMandatory())
    .action(explaining(run));
}
