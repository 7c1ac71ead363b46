import type { Leeway } from '../line/line-finder.ts';
import type { Draft } from './draft.ts';
import type { Workshop } from './workshop.ts';

const WINDOW_DAYS = 28;
const FRUITLESS_WINDOWS = 30;

/** Makes a nurse's line legal, or else breaks her hard rules as little as it can. Ignores the work limit. */
export function mend(workshop: Workshop, draft: Draft, nurse: number): void {
  const isDone = () => draft.isLegal(nurse) || workshop.budget.interrupted;
  if (isDone()) return;
  const strict = workshop.finder(draft, nurse, workshop.days, 'none');
  workshop.respond(draft, nurse, strict, strict.countsTotals ? 'rough' : 'fair');
  if (!isDone()) workshop.respond(draft, nurse, strict, 'fair');
  if (!strict.countsTotals) mendByWindows(workshop, draft, nurse, 'totals');
  else if (!isDone()) workshop.respond(draft, nurse, strict, 'thorough');
  if (isDone()) return;
  const lenient = workshop.finder(draft, nurse, workshop.days, 'any');
  workshop.respond(draft, nurse, lenient, lenient.countsTotals ? 'thorough' : 'fair');
  if (!lenient.countsTotals) mendByWindows(workshop, draft, nurse, 'any');
}

/** Priced totals come out nearly right; a short window counts them exactly and takes up the difference. */
function mendByWindows(workshop: Workshop, draft: Draft, nurse: number, leeway: Leeway): void {
  const { hardHour } = workshop.model.tariff;
  for (let fruitless = 0; fruitless < FRUITLESS_WINDOWS; fruitless++) {
    if (draft.isLegal(nurse) || workshop.budget.interrupted) return;
    const before = draft.lineCosts[nurse]!;
    const days = workshop.window(fruitless < 5 ? WINDOW_DAYS / 2 : WINDOW_DAYS, fruitless % 2 === 1);
    workshop.respond(draft, nurse, workshop.finder(draft, nurse, days, leeway), 'fair');
    if (draft.lineCosts[nurse]! < before - hardHour / 2) fruitless = -1;
  }
}
