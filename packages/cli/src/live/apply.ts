import { InputError, quote } from '@parley/documents';
import { jsonOption } from '@parley/kind/options';
import { KINDS } from '../kinds.ts';
import { readDataFile } from '../loading/read-data.ts';
import { openScenario, refuseUnknownAgent } from '../scenario.ts';
import { dryRun, dryRunOption } from '../what-if/dry-run.ts';
import { presentReceipt } from './receipt.ts';
import { loginName, newChangeId } from './sender.ts';
import { type BrokerFlags, brokerCommand, idOption, nonEmpty, withBus } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly id: string;
  readonly by?: string;
  readonly reason?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const { id: agent, by, reason } = flags;
  const scenario = await openScenario(path);
  refuseUnknownAgent(scenario, agent);
  const entry = scenario.agents.find(({ id }) => id === agent);
  const kind = entry && KINDS[entry.kind];
  if (!kind) throw new InputError(`${path}: ${quote(agent)} is a coordinator, and has no data file`);
  const { source, data, digest } = await readDataFile(scenario, kind, entry);
  const report = {
    id: newChangeId(),
    event: { type: 'revise', data: source, by, reason },
    sender: loginName(),
    revision: { data, fileDigest: digest },
  };
  if (flags.dryRun) return dryRun(scenario, flags, agent, report);
  const receipt = await withBus(scenario, flags, (bus) => bus.report(agent, report));
  if (receipt.outcome === 'refused')
    throw new InputError(`${entry.dataPath}: not taken in: ${receipt.cause}`);
  if (receipt.outcome === 'unreachable')
    throw new InputError(
      `${quote(agent)} does not answer. It is safe to try again, and it takes the file in when it starts.`,
    );
  presentReceipt(scenario, flags, { agent, id: report.id, what: `${source} as change` }, receipt);
}

export const applyCommand = brokerCommand('apply', "only this department's data file need exist")
  .description('give a running department its data file as it now is')
  .addOption(idOption('the department'))
  .option('--by <name>', 'for the record (default: your login name)', nonEmpty)
  .option('--reason <text>', 'for the record', nonEmpty)
  .addOption(dryRunOption())
  .addOption(jsonOption())
  .action(run);
