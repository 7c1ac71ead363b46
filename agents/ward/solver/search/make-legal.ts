import type { Leeway } from '../line/line-finder.ts';
import type { Draft } from './draft.ts';
import type { SearchContext } from './search-context.ts';

const WINDOW_DAYS = 28;
const FRUITLESS_WINDOWS = 30;

/** Makes a nurse's line legal, or else breaks her hard rules as little as it can. Ignores the work limit. */
export function makeLegal(context: SearchContext, draft: Draft, nurse: number): void {
  const isDone = () => draft.isLegal(nurse) || context.budget.interrupted;
  if (isDone()) return;
  const strict = context.finder(draft, nurse, context.days, 'none');
  context.respond(draft, nurse, strict, strict.countsTotals ? 'rough' : 'fair');
  if (!isDone()) context.respond(draft, nurse, strict, 'fair');
  if (!strict.countsTotals) makeLegalByWindows(context, draft, nurse, 'totals');
  else if (!isDone()) context.respond(draft, nurse, strict, 'thorough');
  if (isDone()) return;
  const lenient = context.finder(draft, nurse, context.days, 'any');
  context.respond(draft, nurse, lenient, lenient.countsTotals ? 'thorough' : 'fair');
  if (!lenient.countsTotals) makeLegalByWindows(context, draft, nurse, 'any');
}

/** Priced totals come out nearly right; a short window counts them exactly and takes up the difference. */
function makeLegalByWindows(context: SearchContext, draft: Draft, nurse: number, leeway: Leeway): void {
  const { hardHour } = context.model.weighting;
  for (let fruitless = 0; fruitless < FRUITLESS_WINDOWS; fruitless++) {
    if (draft.isLegal(nurse) || context.budget.interrupted) return;
    const before = draft.lineCosts[nurse]!;
    const days = context.window(fruitless < 5 ? WINDOW_DAYS / 2 : WINDOW_DAYS, fruitless % 2 === 1);
    context.respond(draft, nurse, context.finder(draft, nurse, days, leeway), 'fair');
    if (draft.lineCosts[nurse]! < before - hardHour / 2) fruitless = -1;
  }
}
