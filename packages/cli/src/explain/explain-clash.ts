import type { Narrowed } from '@parley/anytime';
import { groupBy } from '@parley/documents';
import { type Answer, list, printable, someOf, Times } from '@parley/kind';
import { findClash as findClashShop } from '../../../../agents/site/solver/index.ts';
import { findClash as findClashDepartures } from '../../../../agents/terminal/solver/index.ts';
import { findClashes, findCoverClash } from '../../../../agents/ward/solver/index.ts';
import { listBreaches } from '../check/describe-score.ts';
import { type Planned, type Score, WORDS } from '../check/score.ts';

type Clash = Narrowed<{ readonly text: string; readonly staff?: string; readonly day?: number }> & {
  readonly reason?: string;
};

const GIVEN = {
  ward: 'Staff, skills, absences and past shifts are taken as they are.',
  shop: 'Releases, durations, setups and opening hours are taken as they are.',
  terminal: 'Arrivals, transfers, round trips and the last minute are taken as they are.',
} as const;

async function clashesIn(planned: Planned, deadlineMs: number): Promise<Clash[]> {
  const one = (clash: Clash | null) => (clash ? [clash] : []);
  if (planned.kind === 'shop') return one(await findClashShop(planned.problem, deadlineMs));
  if (planned.kind === 'terminal') return one(await findClashDepartures(planned.problem, deadlineMs));
  const own = findClashes(planned.problem).map(({ staff, rules }) => ({
    rules: rules.map((rule) => ({ ...rule, staff })),
    proven: true,
    minimal: true,
  }));
  return own.length > 0 ? own : one(await findCoverClash(planned.problem, deadlineMs));
}

/** Such as "days 0 to 4, day 9". */
function spansOf(days: readonly number[]): string {
  const firsts = days.filter((day) => !days.includes(day - 1)).sort((one, other) => one - other);
  const spans = firsts.map((first) => {
    let last = first;
    while (days.includes(last + 1)) last += 1;
    return first === last ? `day ${first}` : `days ${first} to ${last}`;
  });
  return spans.join(', ');
}

/** One line for a rule that several nurses share, or for cover that several days share. */
function linesOf(rules: Clash['rules']): string[] {
  const undated = ({ text, staff, day }: Clash['rules'][number]) =>
    staff === undefined && day !== undefined ? text.replace(/day \d+$/, '') : text;
  return [...groupBy(rules, undated)].map(([text, same]) => {
    const staff = same.flatMap((rule) => rule.staff ?? []);
    return staff.length > 0
      ? `${someOf(staff)}: ${text}`
      : text + spansOf(same.flatMap(({ day }) => day ?? []));
  });
}

function describeClash({ rules, proven, minimal, reason }: Clash, times: Times): string {
  const lines = linesOf(rules).map((line) => times.dated(line));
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
  planned: Planned,
  { violations }: Score,
  deadlineMs: number,
): Promise<Answer> {
  const times = new Times(planned.dates);
  const { plan } = WORDS[planned.kind];
  const clashes = await clashesIn(planned, deadlineMs);
  const legalPlanExists = clashes.length === 0 ? true : clashes.some(({ proven }) => proven) ? false : null;
  const verdict =
    legalPlanExists === null
      ? `No legal ${plan} was found. One may still exist: nothing proves otherwise.`
      : legalPlanExists
        ? `The hard rules do not clash: a legal ${plan} exists. This one needs mending.`
        : `No legal ${plan} exists. This is proven.\n${GIVEN[planned.kind]}`;
  return {
    facts: { legalPlanExists, clashes },
    sections: [
      verdict,
      ...clashes.map((clash) => describeClash(clash, times)),
      listBreaches(`What this ${plan} breaks`, violations, times),
    ],
  };
}
