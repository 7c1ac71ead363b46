import type { Effect, Sequel, TakenEvent } from '@parley/department';
import { range } from 'd3-array';
import { postName } from '../../model/index.ts';
import { followFacts } from '../changes/absent-days.ts';
import { addFacts } from '../changes/record-facts.ts';
import { daysListed, spanName } from '../changes/wording.ts';
import type { WardEvent } from '../events.ts';
import { cellAt, type Edit, isSameCell, postsTouchedBy } from '../lines.ts';
import type { Statement } from '../present/facts.ts';
import { coverRestOf } from '../rest-of-shift.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardContext } from '../ward-context.ts';
import { isFree, mayAlter, reversal } from './choose-way.ts';
import { partOf, sequelToTakeBack } from './follow-ups.ts';
import { goBack } from './go-back.ts';

function eventName(event: WardEvent): string {
  if (event.type === 'demand') return `The change of demand for ${postName(event)}`;
  if (event.type === 'absence')
    return `The absence of ${event.staff} on ${spanName(event.from, event.to ?? event.from)}`;
  if (event.type === 'return') return `The return of ${event.staff} on day ${event.from}`;
  if (event.type === 'swap') return `The swap of ${event.staff} and ${event.with} on day ${event.day}`;
  const nouns = { assign: 'assignment', pin: 'pin', unpin: 'unpinning' };
  return `The ${nouns[event.type]} of ${event.staff} on day ${event.day}`;
}

/** A shift that has begun since the report was missed or worked as the report had it, and stays so. */
function lastingFacts(
  view: RosterView,
  { id, minute }: TakenEvent<WardEvent>,
): Extract<Statement, { from: number }>[] {
  return view.state.facts.flatMap((fact) => {
    if (fact.change !== id || (fact.type !== 'absence' && fact.type !== 'return')) return [];
    const { type, staff } = fact;
    return range(Math.max(fact.from, view.firstDay), Math.min(fact.to, view.today) + 1).flatMap((day) => {
      const absence = view.problem.absences.find((each) => each.staff === staff && each.day === day);
      const shift = type === 'absence' ? absence?.missed : cellAt(view.lines, { staff, day })?.shift;
      return shift && !mayAlter(view, { day, shift }, minute, false)
        ? [{ type, staff, from: day, to: day }]
        : [];
    });
  });
}

function daysOf({ problem }: RosterView, event: WardEvent): number[] {
  if (event.type === 'return') return range(event.from, problem.days);
  return event.type === 'absence'
    ? range(event.from, Math.min((event.to ?? event.from) + 1, problem.days))
    : [event.day];
}

export function undoEvent(
  context: WardContext,
  taken: TakenEvent<WardEvent> & { readonly memo?: unknown },
  own: Sequel,
): Effect {
  const { id, event, minute } = taken;
  const before = context.view();
  if (!before.state.facts.some(({ change }) => change === id))
    return { ignored: `all that ${id} was about is archived, or has left the ward` };
  const lasting = lastingFacts(before, taken);
  context.state.facts = before.state.facts.filter(({ change }) => change !== id);
  addFacts(context, taken, lasting);
  const nurses = event.type === 'demand' ? [] : [event.staff, ...(event.type === 'swap' ? [event.with] : [])];
  const followed = nurses.map((staff) => followFacts(context, staff));
  const view = context.view();
  const whole = sequelToTakeBack(before.state.changes, id, own);
  // A return gave her back only days of absence, and that absence may have been undone since.
  const isAwayAgain = (day: number) => nurses.some((staff) => view.isAbsent({ staff, day }));
  const sequel = event.type === 'return' && !whole.isAlone ? partOf(whole, isAwayAgain) : whole;
  const orders = ((taken.memo ?? []) as readonly Edit[]).filter(({ from, to }) => !isSameCell(from, to));
  const forced = [...followed.flatMap(({ missed }) => missed), ...orders.map(reversal)].filter(
    (edit) =>
      isFree(view, edit) && postsTouchedBy([edit]).every((post) => mayAlter(view, post, minute, false)),
  );
  const cause = `${eventName(event)} is taken back`;
  const days = daysOf(view, event).filter((day) => day >= view.today);
  const moves = goBack(context, before, sequel, { forced, nurses, days, minute, cause });
  const lost = sequel.isAlone ? [] : postsTouchedBy([...forced, ...followed.flatMap(({ struck }) => struck)]);
  const begun = [
    ...lasting.map(({ from }) => from),
    ...orders
      .filter((order) => !forced.some(({ day }) => day === order.day) && view.altersPast(order))
      .map(({ day }) => day),
  ];
  const waiting = context.state.wayBack?.isOpen && forced.some((edit) => context.view().fits(edit));
  if (waiting) moves.push('Once that is agreed, the shifts go back too');
  const stays =
    begun.length > 0
      ? [`What has begun since, on ${daysListed([...new Set(begun)])}, stays as it was worked`]
      : [];
  return { did: [cause, ...moves, ...stays, ...coverRestOf(context, lost)] };
}
