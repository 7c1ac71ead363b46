import { InputError } from '@parley/documents';
import { jsonOption } from '@parley/kind/options';
import { present, printable } from '@parley/kind/text';
import { type Override, overrideSchema } from '@parley/runtime';
import { Argument } from 'commander';
import { openScenario, refuseUnknownAgent } from '../scenario.ts';
import { loginName } from './sender.ts';
import { type BrokerFlags, brokerCommand, nonEmpty, withBus } from './shared.ts';

interface Flags extends BrokerFlags, Pick<Override, 'reason'> {
  readonly by?: string;
  readonly party?: string;
  readonly json?: boolean;
}

async function run(path: string, id: string, choice: string, flags: Flags): Promise<void> {
  const scenario = await openScenario(path);
  const given = { ...flags, negotiation: id, outcome: choice, by: flags.by ?? loginName() };
  const { data: override, error } = overrideSchema.safeParse(given);
  if (!override)
    throw new InputError(error.issues.map((issue) => `${issue.path}: ${issue.message}`).join('\n'));
  const { negotiation, outcome } = override;
  const mark = negotiation.lastIndexOf('#');
  if (mark < 1)
    throw new InputError(
      printable(`"${negotiation}" is no negotiation's id; parley status lists them, such as icu#7`),
    );
  const recorder = flags.party ?? negotiation.slice(0, mark);
  refuseUnknownAgent(scenario, recorder);
  const receipt = await withBus(scenario, flags, (bus) => bus.report(recorder, override));
  if (receipt.outcome !== 'stored') {
    const isChain = negotiation.slice(mark).startsWith('#joint') && flags.party === undefined;
    const silence = `"${recorder}" does not answer. It must be running, and the credentials its own. It is safe to try again.${isChain ? ' If the manager of a chain is gone, name a department that waits for it with --party.' : ''}`;
    throw new InputError(printable(receipt.outcome === 'refused' ? receipt.cause : silence));
  }
  const { minute, isRepeat } = receipt;
  const verdict = `${negotiation} ${outcome === 'void' ? 'is void' : 'stands'}`;
  const sentence = `${recorder} ${isRepeat ? 'had already' : 'has'} recorded that ${verdict}.`;
  present(flags, { negotiation, outcome, stored: true, minute, isRepeat }, () => [printable(sentence)]);
}

export const overrideCommand = brokerCommand('override')
  .description('settle a deal that a department which is gone has left unconfirmed')
  .argument('<negotiation>', 'as parley status lists it, such as icu#7')
  .addArgument(
    new Argument('<outcome>', 'void frees the task; stands counts on the absent department').choices([
      'void',
      'stands',
    ]),
  )
  .requiredOption('--reason <text>', 'for the record', nonEmpty)
  .option(
    '--party <department>',
    'for a chain whose manager is gone: a department that waits for it',
    nonEmpty,
  )
  .option('--by <name>', 'for the record (default: your login name)', nonEmpty)
  .addOption(jsonOption())
  .action(run);
