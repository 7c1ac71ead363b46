import { range } from 'd3-array';
import { breachesOf } from '../../model/evaluate.ts';
import { planMovedBy, remainderOf } from '../../model/index.ts';
import { mendLines } from '../../solver/index.ts';
import { cellAt, type Edit, editsBetween, isSameCell, linesOf, type NurseDay, rosterOf } from '../lines.ts';
import { problemOfNurse } from '../present/present-problem.ts';
import { type RosterView, ruleKey } from '../roster-view.ts';
import type { WardContext } from '../ward-context.ts';
import { whatIfJob } from '../what-if.ts';
import { excuse } from './excuses.ts';
import { overrulePin } from './record-facts.ts';
import { describeBreach } from './wording.ts';

interface Reach {
  readonly fromDay: number;
  readonly except: readonly NurseDay[];
  readonly changeCost?: number;
}

/** As in the solver, hours give way before any other rule does. */
const HOURS_PER_BREACH = 24;

/** By nurse: how badly her line breaks her hard rules. Zero if it is legal. */
export function harmIn(
  { problem, lines, nurses, firstDay }: RosterView,
  staff: readonly string[],
): Map<string, number> {
  const harmOf = (id: string) => {
    const breaches = nurses.violations.filter((breach) => breach.staff === id);
    if (breaches.length === 0) return 0;
    const alone = problemOfNurse(problem, id);
    const open = alone.past ? remainderOf(alone, alone.past) : alone;
    const units = breachesOf(open, planMovedBy(rosterOf(alone, lines), -firstDay)).breaches.hardUnits.nurses;
    return units + HOURS_PER_BREACH * breaches.filter(({ rule }) => !rule.endsWith('Minutes')).length;
  };
  return new Map(staff.map((id) => [id, harmOf(id)]));
}

function editsWithin(
  view: RosterView,
  staff: readonly string[],
  { fromDay, except, changeCost }: Reach,
  improves = false,
): Edit[] {
  const { problem, options } = whatIfJob(view, { changeCost, work: 0 }, 0);
  const region = { ...options.region, staff, except, days: range(fromDay, problem.days) };
  const plan = mendLines(problem, { ...options, region }, improves);
  return editsBetween(problem, view.lines, linesOf(plan)).filter((edit) => staff.includes(edit.staff));
}

/** The best lines that these nurses could have on the days from `fromDay` on, which nobody knows yet. */
export const bestLines = (view: RosterView, nurses: readonly string[], fromDay: number): Edit[] =>
  editsWithin(view, nurses, { fromDay, except: view.pins, changeCost: 0 }, true);

interface Mending {
  /** Besides those that events have pinned. */
  readonly kept?: readonly NurseDay[];
  readonly mayDropPins?: boolean;
}

/** Makes these nurses' lines as legal as they can be. New days give way first, and frozen or pinned ones last. */
export function mend(view: RosterView, nurses: readonly string[], { kept = [], mayDropPins }: Mending = {}) {
  const { frozenShifts, pins, today } = view;
  const { newDays } = view.state.horizon;
  const bound = [...kept, ...pins, ...frozenShifts];
  const reaches: Reach[] = [
    ...(newDays?.isPlanned === false ? [{ fromDay: newDays.from, except: bound, changeCost: 0 }] : []),
    { fromDay: today, except: bound },
    ...(frozenShifts.length > 0 ? [{ fromDay: today, except: [...kept, ...pins] }] : []),
    ...(mayDropPins && pins.length > 0 ? [{ fromDay: today, except: kept }] : []),
  ];
  const harm = harmIn(view, nurses);
  let mended = view;
  for (const reach of reaches) {
    const illegal = nurses.filter((id) => harm.get(id));
    if (illegal.length === 0) break;
    const edits = editsWithin(mended, illegal, reach);
    const helped = [...harmIn(mended.supposing(edits), illegal)].filter(
      ([id, after]) => after < (harm.get(id) ?? 0),
    );
    for (const [id, after] of helped) harm.set(id, after);
    mended = mended.supposing(edits.filter(({ staff }) => helped.some(([id]) => id === staff)));
  }
  return { edits: editsBetween(view.problem, view.lines, mended.lines), harm };
}

/**
 * After a change that bears on these nurses: what has become illegal is made legal, and what the past alone stands
 * in the way of is excused. Returns what a person should know besides the moves.
 */
export function makeLegal(context: WardContext, before: RosterView, nurses: readonly string[]): string[] {
  const { state } = context;
  if (!state.drafted) return [];
  if (state.excused.length > 0)
    state.excused = state.excused.filter(({ staff = '' }) => !nurses.includes(staff));
  const view = context.view();
  const illegal = [...new Set(view.breachesBeyond(before).flatMap(({ staff }) => staff ?? []))];
  if (illegal.length === 0) return [];
  context.edit(mend(view, illegal, { mayDropPins: true }).edits);
  const standing = new Set(before.breaches.map(ruleKey));
  excuse(context, (breach) => !standing.has(ruleKey(breach)));
  const after = context.view();
  const isMoved = (pin: NurseDay) => !isSameCell(cellAt(view.lines, pin), cellAt(after.lines, pin));
  const lost = view.pins.filter(isMoved);
  for (const pin of lost) overrulePin(context, pin);
  const excused = after.nurses.violations.filter(
    (breach) => after.isExcused(breach) && !before.isExcused(breach),
  );
  return [
    ...lost.map(
      ({ staff, day }) => `The pin of ${staff} on day ${day} is lifted, as no legal roster can keep it`,
    ),
    ...excused.map((breach) => `No coming shift can put this right, so it stays: ${describeBreach(breach)}`),
  ];
}
