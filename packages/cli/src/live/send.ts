import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { InputError, parseLooseEvent, readTime } from '@parley/documents';
import { Times } from '@parley/kind';
import { jsonOption } from '@parley/kind/options';
import { present, printable } from '@parley/kind/text';
import { splitReport } from '@parley/monitor';
import { unknownDepartment } from '../monitor/run-monitor.ts';
import { openScenario } from '../scenario.ts';
import { type BrokerFlags, brokerCommand, nonEmpty, withBus } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly id?: string;
  readonly json?: boolean;
}

async function run(path: string, typed: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  const { at, ...event } = parseLooseEvent(typed === '-' ? await text(process.stdin) : typed);
  const time =
    typeof at === 'string' && !/^\d+$/.test(at) ? readTime(at, 'minute', scenario.dates) : undefined;
  if (typeof time === 'string') throw new InputError(printable(`at: ${time}`));
  const id = flags.id ?? event.id ?? randomUUID();
  const parts = splitReport({ ...event, id, ...(at !== undefined && { at: time ?? Number(at) }) });
  if (typeof parts === 'string') throw new InputError(parts);
  const unknown = unknownDepartment(scenario, parts.agent);
  if (unknown !== undefined) throw new InputError(unknown);
  const receipt = await withBus(scenario, flags, (bus) => bus.report(parts.agent, parts.report));
  if (receipt.outcome !== 'stored') {
    const lines = [
      ...receipt.cause.split('\n'),
      ...(receipt.outcome === 'unreachable' ? [`Its id is ${id}`] : []),
    ];
    throw new InputError(lines.map(printable).join('\n'));
  }
  const { minute, isRepeat } = receipt;
  const sentence = `${parts.agent} ${isRepeat ? 'had already' : 'has'} stored the event ${id}, for ${new Times(scenario.dates).when(minute)}.`;
  present(flags, { id, stored: true, minute, isRepeat }, () => [printable(sentence)]);
}

export const sendCommand = brokerCommand('send')
  .description('report an event to a live department, and wait until it is stored')
  .argument(
    '<event>',
    'as in a scenario file, such as "{agent: icu, type: absence, staff: Ada, from: 3}"; - reads standard input',
  )
  .option('--id <id>', 'makes a retry count once (default: a new one)', nonEmpty)
  .addOption(jsonOption())
  .action(run);
