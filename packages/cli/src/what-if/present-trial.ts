import { InputError, type Scenario } from '@parley/documents';
import { costWords, rounded, Times } from '@parley/kind';
import { amount, list, present, printable, signed, table } from '@parley/kind/text';
import type { Trial } from './try-out.ts';

/** For each department that the report reaches: what it costs there, and what would follow. */
function outcomesIn({ before, after }: Trial, agent: string) {
  return Object.entries(after.agents).flatMap(([id, is]) => {
    const was = before.agents[id] ?? is;
    const sequels = [
      ...(is.changes ?? []).filter((change) => !was.changes?.some((earlier) => earlier.id === change.id)),
      ...(is.otherDeals ?? []).slice(was.otherDeals?.length ?? 0),
    ];
    const known = new Set(was.violations.map(({ message }) => message));
    const outcome = {
      id,
      costBefore: was.cost,
      cost: is.cost,
      deals: sequels.flatMap(({ deals }) => deals),
      moves: sequels.flatMap(({ moves }) => moves),
      newViolations: is.violations.filter(({ message }) => !known.has(message)),
    };
    return id === agent || sequels.length > 0 || was.cost !== is.cost ? outcome : [];
  });
}

/** Says what a report would do, or throws `InputError` if it would be refused. */
export function presentTrial(
  scenario: Scenario,
  flags: { readonly json?: boolean },
  agent: string,
  trial: Trial,
): void {
  const { receipt, before, after, unheard } = trial;
  if (receipt.outcome !== 'stored')
    throw new InputError(printable(`${agent} would refuse it: ${receipt.cause}`));
  const times = new Times(scenario.dates);
  const { minute, effect = [], ignored } = receipt;
  const outcomes = outcomesIn(trial, agent);
  const costChange = rounded(after.cost - before.cost);
  const document = {
    dryRun: true,
    stored: false,
    minute,
    effect,
    ignored,
    costChange,
    settled: after.settled,
    unheard,
    agents: Object.fromEntries(
      outcomes.map(({ id, ...rest }) => [id, { ...rest, plan: after.agents[id]?.plan }]),
    ),
  };
  const verdict =
    ignored === undefined
      ? `From ${times.when(minute)} on, the plan then ${costWords(costChange)}: ${amount(after.cost)} against ${amount(before.cost)}.`
      : `It would change nothing: ${ignored}.`;
  const sections = () => [
    list('What would change', effect),
    ...outcomes.flatMap(({ id, deals, moves, newViolations }) => [
      list(`Deals of ${printable(id)}`, deals),
      list(`What would move in ${printable(id)}`, moves),
      list(
        `Rules that ${printable(id)} could no longer keep`,
        newViolations.map(({ message }) => times.dated(message)),
      ),
    ]),
    table(
      'Cost',
      ['Department', 'Now', 'Then', 'Change'],
      outcomes.length > 1
        ? outcomes.map(({ id, costBefore, cost }) => [id, costBefore, cost, signed(cost - costBefore)])
        : [],
    ),
    [
      verdict,
      unheard.length > 0 &&
        `This counts on no new help from ${unheard.join(', ')}, whose plans are out of your reach.`,
      !after.settled && 'The trial did not come to rest, so more may follow.',
      'This was a dry run: nothing has been changed.',
    ]
      .flatMap((line) => (line ? printable(line) : []))
      .join('\n'),
  ];
  present(flags, document, sections);
}
