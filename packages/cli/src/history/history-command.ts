import { InputError } from '@parley/documents';
import { extensionOf, prepareFile, Times, writeJson, writeTables } from '@parley/kind';
import { jsonOption } from '@parley/kind/options';
import { notify, present } from '@parley/kind/text';
import { readResult } from '@parley/runtime';
import { type BrokerFlags, brokerCommand, declaredIn, withBus } from '../live/shared.ts';
import { openScenario, refuseUnknownAgent } from '../scenario.ts';
import { describeHistory } from './describe-history.ts';
import { historyOf } from './history.ts';
import { historyTables } from './history-tables.ts';

interface Flags extends BrokerFlags {
  readonly id?: string;
  readonly out?: string;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const { id, out } = flags;
  const scenario = await openScenario(path);
  if (id !== undefined) refuseUnknownAgent(scenario, id);
  if (out !== undefined && !['.xlsx', '.csv', '.json'].includes(extensionOf(out)))
    throw new InputError(`${out}: the history is written under a name that ends in .xlsx, .csv or .json`);
  if (out !== undefined) await prepareFile(out, [path, ...scenario.agents.map(({ dataPath }) => dataPath)]);
  const ids = id === undefined ? declaredIn(scenario) : [id];
  const { agents, missing } = await withBus(scenario, flags, (bus) => readResult(bus, ids));
  const silence = `The broker has no state of ${missing.join(', ')} within reach of these credentials`;
  if (missing.length === ids.length) throw new InputError(`${silence}. Check the system's name.`);
  if (missing.length > 0) notify(silence);
  const history = historyOf(agents);
  const document = { ...scenario.dates?.heading, ...history };
  if (out !== undefined)
    await (extensionOf(out) === '.json'
      ? writeJson(out, document)
      : writeTables(out, historyTables(history, scenario.dates)));
  present(flags, document, () =>
    out === undefined ? describeHistory(history, new Times(scenario.dates)) : [`Written: ${out}`],
  );
}

export const historyCommand = brokerCommand('history')
  .description('show who changed what, when and why, and the deals and moves that followed')
  .option('--id <id>', 'of this department alone')
  .option('--out <file>', 'write it there: .xlsx, .csv or .json')
  .addOption(jsonOption())
  .action(run);
