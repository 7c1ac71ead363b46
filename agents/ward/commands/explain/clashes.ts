import { groupBy } from '@parley/documents';
import { someOf } from '@parley/kind/text';
import { range } from 'd3-array';
import { postKey } from '../../agent/lines.ts';
import {
  type Cover,
  dayAt,
  movedBy,
  type RosterProblem,
  remainderOf,
  wordsMovedBy,
} from '../../model/index.ts';
import { findClashes, findCoverClash } from '../../solver/index.ts';
import type { PlannedWard } from '../score-roster.ts';

interface Rule {
  readonly text: string;
  readonly staff?: string;
  readonly day?: number;
}

/** The searches for clashes know no archived weeks, so they get the days after those as a problem of their own. */
const openPartOf = (problem: RosterProblem): RosterProblem =>
  problem.past ? remainderOf(problem, problem.past) : problem;

const redated = <Found extends { readonly rules: readonly Rule[] }>(
  clash: Found,
  { past }: RosterProblem,
): Found =>
  past
    ? {
        ...clash,
        rules: movedBy(clash.rules, past.days).map((rule) => ({
          ...rule,
          text: wordsMovedBy(rule.text, past.days),
        })),
      }
    : clash;

/** Those within the rules of each nurse, or of the one that is named. */
export function nurseClashes(problem: RosterProblem, only?: string) {
  const open = openPartOf(problem);
  const staff = open.staff.filter(({ id }) => id === (only ?? id));
  return findClashes({ ...open, staff }).map((clash) => redated(clash, problem));
}

/** In a running ward, the days that are over stay as they were worked. */
function withPastPinned({ problem, plan, live }: PlannedWard): RosterProblem {
  if (!live) return problem;
  const worked = new Map(plan.assignments.map(({ staff, day, shift }) => [`${day}:${staff}`, shift]));
  const today = Math.min(problem.days, dayAt(problem, live.minute));
  const pins = range(problem.past?.days ?? 0, today).flatMap((day) =>
    problem.staff.map(({ id: staff }) => ({ staff, day, shift: worked.get(`${day}:${staff}`) ?? null })),
  );
  return { ...problem, pins: [...pins, ...problem.pins.filter(({ day }) => day >= today)] };
}

/** What the ward's own nurses have to cover, with its loans as they stand. */
function coverAfterLoans(
  cover: readonly Cover[],
  { assignments, borrowed = [] }: PlannedWard['plan'],
): Cover[] {
  const [lent, visits] = [
    groupBy(
      assignments.filter(({ lentTo }) => lentTo !== undefined),
      postKey,
    ),
    groupBy(borrowed, postKey),
  ];
  return cover.map((row) => {
    const net = (lent.get(postKey(row))?.length ?? 0) - (visits.get(postKey(row))?.length ?? 0);
    const own = (level: number) => Math.max(0, level + net);
    return {
      ...row,
      required: own(row.required),
      minimum: row.minimum && { ...row.minimum, value: own(row.minimum.value) },
    };
  });
}

/** Those within one nurse's rules, or else that of the cover. */
export async function findWardClashes(planned: PlannedWard, deadlineMs: number) {
  const problem = withPastPinned(planned);
  const own = nurseClashes(problem).map(({ staff, rules }) => ({
    rules: rules.map((rule) => ({ ...rule, staff })),
    proven: true,
    minimal: true,
  }));
  if (own.length > 0) return own;
  const cover = planned.live ? coverAfterLoans(problem.cover, planned.plan) : problem.cover;
  const clash = await findCoverClash(openPartOf({ ...problem, cover }), deadlineMs);
  return clash && redated(clash, problem);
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
