import { groupBy } from '@parley/documents';
import { someOf } from '@parley/kind/text';
import type { WardFile } from '../../files/yaml/parse-ward.ts';
import { findClashes, findCoverClash } from '../../solver/index.ts';

interface Rule {
  readonly text: string;
  readonly staff?: string;
  readonly day?: number;
}

/** Those within one nurse's rules, or else that of the cover. */
export async function findWardClashes({ problem }: WardFile, deadlineMs: number) {
  const own = findClashes(problem).map(({ staff, rules }) => ({
    rules: rules.map((rule) => ({ ...rule, staff })),
    proven: true,
    minimal: true,
  }));
  return own.length > 0 ? own : findCoverClash(problem, deadlineMs);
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
export function describeRules(rules: readonly Rule[]): string[] {
  const undated = ({ text, staff, day }: Rule) =>
    staff === undefined && day !== undefined ? text.replace(/day \d+$/, '') : text;
  return [...groupBy(rules, undated)].map(([text, same]) => {
    const staff = same.flatMap((rule) => rule.staff ?? []);
    return staff.length > 0
      ? `${someOf(staff)}: ${text}`
      : text + spansOf(same.flatMap(({ day }) => day ?? []));
  });
}
