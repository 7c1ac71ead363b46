import { type Answer, type Clash, listBreaches, type Score, Times } from '@parley/kind';
import type { FileCommands, Planned } from '@parley/kind/file-commands';
import { list, printable } from '@parley/kind/text';
import { wordsFor } from '../check/score-plan.ts';
import { commandsFor, type KnownFile } from '../problem-files.ts';

const MAY_BE_TOO_LATE = ' in themselves. What has already happened may still keep them from being met.';

function describeClash(
  { rules, proven, minimal, reason }: Clash,
  { describeRules }: FileCommands['explainer'],
  times: Times,
): string {
  const lines = (describeRules?.(rules) ?? [...new Set(rules.map(({ text }) => text))]).map((line) =>
    times.dated(line),
  );
  const these = rules.length === 1 ? 'This rule' : 'These rules';
  const together = rules.length === 1 ? '' : ' together';
  const title = proven
    ? `${these} cannot be kept${together}`
    : `${these} could not be kept${together} in the search`;
  const remedy = minimal
    ? `Drop ${rules.length === 1 ? 'it' : 'any one of them'} and this clash is gone. There may be others.`
    : 'Some of them may play no part. A longer --time-limit may narrow them down.';
  return [reason && printable(times.dated(reason)), list(title, lines), remedy].filter(Boolean).join('\n');
}

/** For a plan that breaks hard rules: whether any plan can keep them. */
export async function explainClash(
  planned: Planned<KnownFile>,
  { violations }: Score,
  deadlineMs: number,
): Promise<Answer> {
  const times = new Times(planned.dates);
  const { plan } = wordsFor(planned);
  const { explainer } = commandsFor(planned);
  const clashes = [(await explainer.findClashes(planned, deadlineMs)) ?? []].flat();
  const legalPlanExists = clashes.length === 0 ? true : clashes.some(({ proven }) => proven) ? false : null;
  const verdict =
    legalPlanExists === null
      ? `No legal ${plan} was found. One may still exist: nothing proves otherwise.`
      : legalPlanExists
        ? `The hard rules do not clash${planned.live ? MAY_BE_TOO_LATE : `: a legal ${plan} exists. This one needs mending.`}`
        : `No legal ${plan} exists. This is proven.\n${explainer.given}`;
  return {
    facts: { legalPlanExists, clashes },
    sections: [
      verdict,
      ...clashes.map((clash) => describeClash(clash, explainer, times)),
      listBreaches(`What this ${plan} breaks`, violations, times),
    ],
  };
}
