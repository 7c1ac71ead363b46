import { type Line, OFF } from '../compiled/grid.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Draft } from './draft.ts';
import type { SearchContext } from './search-context.ts';

/** Per cell: far below any real weight, far above rounding. */
const NUDGE = 1e-5;
const MOST_PAIRED_NURSES = 40;

/** Takes back changes from the start that gain nothing: all of them, those of a pair, or those of one nurse. */
export function revertIdleChanges(context: SearchContext, draft: Draft): void {
  const { model, budget } = context;
  const { starts } = model;
  const changed = () =>
    starts.flatMap((start, nurse) =>
      start.some((role, day) => role !== draft.lines[nurse]![day]) ? [nurse] : [],
    );
  const revert = (nurses: readonly number[]) => {
    budget.spend(10 * draft.counts.length + 100 * nurses.length * model.grid.days);
    return tryLines(draft, nurses, (nurse) => starts[nurse]!);
  };
  if (revert(changed())) return;
  const paired = changed().slice(0, MOST_PAIRED_NURSES);
  for (const [place, nurse] of paired.entries()) {
    for (const other of paired.slice(0, place)) if (!budget.interrupted) revert([nurse, other]);
  }
  for (const nurse of changed()) {
    const line = budget.interrupted ? undefined : nearestEqual(context, draft, nurse);
    if (line) tryLines(draft, [nurse], () => line);
  }
}

/** Keeps the lines if the roster is no worse for them. */
function tryLines(draft: Draft, nurses: readonly number[], lineOf: (nurse: number) => Line): boolean {
  const { cost } = draft;
  const before = [...draft.lines];
  for (const nurse of nurses) draft.setLine(nurse, lineOf(nurse));
  if (draft.cost <= cost + tolerance(cost)) return true;
  draft.setLines(before);
  return false;
}

function nearestEqual(context: SearchContext, draft: Draft, nurse: number): Line | undefined {
  const finder = context.finder(draft, nurse, context.days);
  const { start, grid } = context.model.nurses[nurse]!;
  return draft.without(nurse, finder.span.freeDays, (truePrices) => {
    const prices = truePrices.slice();
    for (const day of finder.span.freeDays) {
      if (start[day] !== OFF) prices[day * grid.roles + start[day]!]! -= NUDGE;
      else for (let role = 0; role < grid.roles; role++) prices[day * grid.roles + role]! += NUDGE;
    }
    const cutoff = finder.valueOf(draft.lines[nurse]!, prices) - NUDGE / 2;
    return finder.find({ prices, cutoff, precision: 'fair' }).line;
  });
}
