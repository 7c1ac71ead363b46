import type { Scenario } from '@parley/documents';
import { EXIT_ILLEGAL, reportsOfKind, Times } from '@parley/kind';
import { amount, counted, list, present, printable, printSections } from '@parley/kind/text';
import type { RunResult } from '@parley/runtime';
import { describeRepairs } from './coordination/describe-repairs.ts';
import { writeRun } from './export/write-run.ts';
import { describeIgnored } from './history/describe-history.ts';
import { historyOf } from './history/history.ts';
import { KINDS } from './kinds.ts';

export interface Baseline {
  readonly strategy: string;
  readonly result: RunResult;
}

export const progressLine = ({ cost, negotiations, agents }: RunResult): string =>
  Object.values(agents).some(({ planned }) => !planned)
    ? 'drafting the first plans'
    : `cost ${amount(cost)}, ${counted(negotiations.awarded, 'deal')} from ${counted(negotiations.opened, 'call')}`;

function summary({ settled, cost, negotiations, messages, missing }: RunResult): string {
  const talk = `${counted(negotiations.awarded, 'deal')} from ${counted(negotiations.opened, 'call')}`;
  const absent = missing.length === 0 ? '' : ` Nothing is known of ${printable(missing.join(', '))}.`;
  return `${settled ? 'Settled at' : 'Not settled; so far'} a cost of ${amount(cost)}: ${talk}, ${counted(messages, 'message')}.${absent}`;
}

function comparison({ cost }: RunResult, { strategy, result }: Baseline): string {
  const difference = result.cost - cost;
  const verdict = difference >= 0 ? `saved ${amount(difference)}` : `cost ${amount(-difference)} more`;
  return `The baseline (${strategy}) costs ${amount(result.cost)} on the same events, so this run ${verdict}.`;
}

type Reconciliation = RunResult['negotiations']['reconciliations'][number];

function reconciliation({ agent, peer, outcome }: Reconciliation): string {
  if (!outcome) return `${agent} waits for the ledger of ${peer}`;
  const doubt = outcome.isWhole
    ? ''
    : `; ${peer} has forgotten older deals or sent unusable ones, so compare those by hand`;
  return `${agent} with ${peer}: ${counted(outcome.added, 'commitment')} added, ${outcome.removed} removed${doubt}`;
}

interface Presentation {
  readonly scenario: Scenario;
  readonly json?: boolean;
  readonly out?: string;
}

function describeRun(result: RunResult, { scenario }: Presentation, baseline?: Baseline): string[] {
  const times = new Times(scenario.dates);
  const [agents, others] = [result.agents, baseline?.result.agents ?? {}];
  const waiting = result.negotiations.unconfirmed.map(
    ({ negotiation, peer }) => `${negotiation} waits for ${peer} to answer`,
  );
  const overrides = result.negotiations.overrides.map(
    ({ negotiation, peer, outcome, by, time, reason }) =>
      `${negotiation} with ${peer} ${outcome === 'void' ? 'is void' : 'stands'} (${by}, ${time}): ${reason}`,
  );
  const broken = result.violations.map(({ agent, message }) =>
    agent === undefined ? times.dated(message) : `${agent}: ${times.dated(message)}`,
  );
  return [
    ...describeRepairs(result.agents, times),
    ...Object.entries(KINDS).flatMap(([name, kind]) =>
      kind.describe(reportsOfKind(name, agents), reportsOfKind(name, others), times, agents),
    ),
    describeIgnored(historyOf(agents), times),
    list('Unconfirmed', waiting),
    list('Overridden', overrides),
    list('Reconciled', result.negotiations.reconciliations.map(reconciliation)),
    list('Broken rules', broken),
    [summary(result), ...(baseline ? [comparison(result, baseline)] : [])].join('\n'),
  ];
}

/** For a run that went on after its result was printed. With `--json`, standard output has had its one document. */
export async function presentLaterResult(result: RunResult, options: Presentation): Promise<void> {
  if (!options.json) printSections(describeRun(result, options));
  if (options.out !== undefined)
    await writeRun(options.out, { ...result, ...options.scenario.dates?.heading }, options.scenario);
  process.exitCode = result.violations.length > 0 ? EXIT_ILLEGAL : 0;
}

/** Prints the result of `simulate`, `up` or `status`, writes it to `out`, and sets the exit status. */
export async function presentRun(
  result: RunResult,
  options: Presentation,
  baseline?: Baseline,
): Promise<void> {
  const document = {
    ...result,
    ...options.scenario.dates?.heading,
    ...(baseline && { baseline: { strategy: baseline.strategy, cost: baseline.result.cost } }),
  };
  present(options, document, () => describeRun(result, options, baseline), result.violations.length === 0);
  if (options.out !== undefined) await writeRun(options.out, document, options.scenario);
}
