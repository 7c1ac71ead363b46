import { Budget, Random } from '@parley/anytime';
import {
  type Breach,
  contractIn,
  DAYS_PER_WEEK,
  daysName,
  periodsOf,
  type RosterProblem,
  TOTALS,
} from '../../model/index.ts';
import { Model, nurseDataOf } from '../compiled/model.ts';
import type { NurseData } from '../compiled/nurse-model.ts';
import { type Window, windowOf } from '../periods/window.ts';
import { SearchContext } from '../search/search-context.ts';
import { type HardRule, listHardRules, withOnly } from './hard-rules.ts';

/** Hard rules of one nurse that no line can keep together. Without any one of them, some line can. */
export interface Clash {
  readonly staff: string;
  readonly rules: readonly Omit<HardRule, 'source'>[];
  /** A sentence for people. */
  readonly message: string;
}

/** One clash for each nurse whose contract, pins and hard requests are proven to admit no line. */
export function findClashes(problem: RosterProblem): Clash[] {
  const budget = new Budget({ work: Infinity });
  return nurseDataOf(problem).flatMap((data) => clashOf(problem, data, budget) ?? []);
}

/** The clashes of these nurses, as broken rules. */
export function clashesAmong(problem: RosterProblem, ids: readonly string[], budget: Budget): Breach[] {
  const staff = problem.staff.filter(({ id }) => ids.includes(id));
  return nurseDataOf({ ...problem, staff }).flatMap((data) => {
    const clash = budget.interrupted ? undefined : clashOf(problem, data, budget);
    return clash ? [{ rule: 'clash', staff: clash.staff, cost: 0, message: clash.message }] : [];
  });
}

/** Each period is tried with the week on either side, but without the totals of the others. */
function clashOf(problem: RosterProblem, data: NurseData, budget: Budget): Clash | undefined {
  const periods = periodsOf(problem);
  for (const [place, period] of periods.entries()) {
    const days = {
      from: Math.max(0, period.from - DAYS_PER_WEEK),
      until: Math.min(problem.days, period.until + DAYS_PER_WEEK),
    };
    const own = { ...data, nurse: { ...data.nurse, contract: contractIn(data.nurse.contract, place) } };
    const rules = listHardRules(own).map((each) =>
      periods.length > 1 && TOTALS.some((key) => key === each.rule)
        ? { ...each, text: `${each.text} in the period of ${daysName(period)}` }
        : each,
    );
    const admitsNone = (kept: readonly HardRule[]) => {
      const { nurse, ...wishes } = withOnly(own, kept);
      const alone = { ...problem, ...wishes, staff: [nurse], cover: [], unlistedWeight: 0 };
      return admitsNoLine(windowOf(alone, place, days), budget);
    };
    const clash = narrowed(data, rules, admitsNone, budget);
    if (clash) return clash;
  }
  return undefined;
}

/** If the budget is interrupted, the rules still clash but may be more than are needed. */
function narrowed(
  data: NurseData,
  all: readonly HardRule[],
  clashes: (rules: readonly HardRule[]) => boolean,
  budget: Budget,
): Clash | undefined {
  let rules = all;
  if (!clashes(rules)) return undefined;
  // Dropping halves, then quarters and so on takes few tests where most rules play no part.
  for (let size = rules.length; size > 1; ) {
    size = Math.ceil(size / 2);
    for (let first = 0; first < rules.length && !budget.interrupted; ) {
      const rest = rules.toSpliced(first, size);
      if (clashes(rest)) rules = rest;
      else first += size;
    }
  }
  return {
    staff: data.nurse.id,
    rules: rules.map(({ source: _, ...rule }) => rule),
    message: describe(data, rules),
  };
}

function admitsNoLine({ problem, counted }: Window, budget: Budget): boolean {
  const model = new Model(problem, { counted });
  const context = new SearchContext(model, budget, new Random(0));
  const { draft } = context.incumbent;
  budget.spend(100_000 + 100 * model.grid.posts);
  if (draft.isLegal(0)) return false;
  const finder = context.finder(draft, 0, context.days, 'none');
  // Every legal line costs nothing here, so any bound above zero is a proof.
  const query = { prices: draft.prices, cutoff: 0.5 };
  if (finder.find({ ...query, precision: 'rough' }).line) return false;
  const { line, bound } = finder.find({ ...query, precision: 'thorough' });
  return !line && bound >= query.cutoff;
}

function describe({ nurse, absences }: NurseData, rules: readonly HardRule[]): string {
  const facts = [
    ...(nurse.history.length > 0 ? ['the days before day 0'] : []),
    ...(absences.length > 0 ? ['the days of absence'] : []),
  ];
  const given = facts.length > 0 ? `, given ${facts.join(' and ')}` : '';
  const which = rules.length === 1 ? 'this rule' : 'these rules together';
  return `No roster for ${nurse.id} can keep ${which}${given}: ${rules.map((rule) => rule.text).join('; ')}.`;
}
