import { text } from 'node:stream/consumers';
import { InputError, parseLooseEvent, readTime } from '@parley/documents';
import { jsonOption } from '@parley/kind/options';
import { printable } from '@parley/kind/text';
import { splitReport } from '@parley/monitor';
import { withRevision } from '../loading/with-revision.ts';
import { unknownDepartment } from '../monitor/run-monitor.ts';
import { openScenario } from '../scenario.ts';
import { dryRun, dryRunOption } from '../what-if/dry-run.ts';
import { presentReceipt } from './receipt.ts';
import { loginName, newChangeId } from './sender.ts';
import { type BrokerFlags, brokerCommand, nonEmpty, withBus } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly id?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

async function run(path: string, typed: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  const { at, ...event } = parseLooseEvent(typed === '-' ? await text(process.stdin) : typed);
  const time =
    typeof at === 'string' && !/^\d+$/.test(at) ? readTime(at, 'minute', scenario.dates) : undefined;
  if (typeof time === 'string') throw new InputError(printable(`at: ${time}`));
  const id = flags.id ?? event.id ?? newChangeId();
  const parts = splitReport({ ...event, id, ...(at !== undefined && { at: time ?? Number(at) }) });
  if (typeof parts === 'string') throw new InputError(parts);
  const unknown = unknownDepartment(scenario, parts.agent);
  if (unknown !== undefined) throw new InputError(unknown);
  const { agent } = parts;
  const report = await withRevision(scenario, agent, { ...parts.report, sender: loginName() });
  if (flags.dryRun) return dryRun(scenario, flags, agent, report);
  const receipt = await withBus(scenario, flags, (bus) => bus.report(agent, report));
  presentReceipt(scenario, flags, { agent, id: report.id, what: 'the event' }, receipt);
}

export const sendCommand = brokerCommand('send')
  .description('report an event to a live department, and say what it did')
  .argument(
    '<event>',
    'as in a scenario file, such as "{agent: icu, type: absence, staff: Ada, from: 3}"; - reads standard input',
  )
  .option('--id <id>', 'makes a retry count once (default: a new one)', nonEmpty)
  .addOption(dryRunOption())
  .addOption(jsonOption())
  .action(run);
