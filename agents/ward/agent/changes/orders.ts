import type { Effect, TakenEvent } from '@parley/department';
import { least } from 'd3-array';
import { counted, dayStartOf, postName } from '../../model/index.ts';
import type { Taken } from '../events.ts';
import {
  type Cell,
  cellAt,
  cellName,
  cellOf,
  daysIn,
  type Edit,
  editsBetween,
  editTo,
  isSameCell,
  isSameNurseDay,
  nursesIn,
  postsTouchedBy,
} from '../lines.ts';
import type { Statement } from '../present/facts.ts';
import { shiftBetween } from '../repair/disruption.ts';
import { coverRestOf } from '../rest-of-shift.ts';
import { RosterView, ruleKey } from '../roster-view.ts';
import { coverPenalty, staffingOf } from '../tally.ts';
import { noteTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { followFacts, releaseLoansOf } from './absent-days.ts';
import { keepCovered } from './covered.ts';
import { harmIn, makeLegal, mend } from './mend.ts';
import { whyClosed } from './pins.ts';
import { addFacts, withFacts } from './record-facts.ts';
import { describeBreach, describeEdit, describeReleases } from './wording.ts';

/** What a person wants one nurse to work on one day. `from` may be the same as `to`. */
type Order = Edit;

const isCorrection = (view: RosterView, orders: readonly Order[]): boolean =>
  orders.some((order) => order.day < view.today || view.altersPast(order));

function statementsOf(view: RosterView, orders: readonly Order[]): Statement[] {
  return orders.flatMap(({ staff, day, to: cell }): Statement[] => [
    ...(cell && view.isAbsent({ staff, day })
      ? [{ type: 'return', staff, from: day, to: day } as const]
      : []),
    { type: 'unpin', staff, day },
    { type: 'pin', staff, day, cell },
  ]);
}

function overfullPost(view: RosterView, orders: readonly Order[]): string | undefined {
  const tallies = orders.flatMap(({ day, to }) => (to ? view.tally({ day, ...to }) : []));
  const full = tallies.find(({ row, pinned }) => row.overWeight === 'hard' && pinned > row.required);
  return (
    full && `${postName(full.post)} may have at most ${counted(full.row.required, 'nurse')} (overWeight)`
  );
}

/** The rules that stand in the way, whatever becomes of the nurses' other coming shifts. */
function whyIllegal(
  view: RosterView,
  taken: TakenEvent<unknown>,
  orders: readonly Order[],
): string | undefined {
  const { ward, state, minute } = view;
  const facts = withFacts(state.facts, taken, statementsOf(view, orders));
  const ordered = RosterView.of(ward, { ...state, facts }, minute).supposing(orders);
  const nurses = nursesIn(orders);
  const hers = (each: RosterView) =>
    each.nurses.violations.filter(({ staff = '' }) => nurses.includes(staff));
  if (hers(ordered).length === 0) return overfullPost(ordered, orders);
  const { edits, harm } = mend(ordered, nurses);
  const known = harmIn(view, nurses);
  const kinds = new Set(hers(view).map(ruleKey));
  const isNoWorse = nurses.every((id) => (harm.get(id) ?? 0) <= (known.get(id) ?? 0));
  if (isNoWorse && hers(ordered.supposing(edits)).every((breach) => kinds.has(ruleKey(breach))))
    return overfullPost(ordered, orders);
  const isNew = (breach: { message: string }) =>
    !hers(view).some(({ message }) => message === breach.message);
  const [direct, left] = [hers(ordered).filter(isNew), hers(ordered.supposing(edits)).filter(isNew)];
  const others = left.filter((breach) => !direct.some((each) => ruleKey(each) === ruleKey(breach)));
  const lasting = direct.filter((breach) => left.some((each) => ruleKey(each) === ruleKey(breach)));
  return [...(lasting.length > 0 ? lasting : direct), ...others].map(describeBreach).join('; ');
}

function whyNot(view: RosterView, taken: TakenEvent<unknown>, orders: readonly Order[]): string | undefined {
  const closed = orders.map((order) => whyClosed(view, order)).find(Boolean);
  if (closed || isCorrection(view, orders)) return closed;
  const away = orders.find((order) => view.isAbsent(order));
  if (away)
    return `${away.staff} is absent on day ${away.day}${away.to ? '; report her return first' : ' already'}`;
  const rules = whyIllegal(view, taken, orders);
  return rules && `no legal roster can keep this: ${rules}`;
}

/** A swap hands a lent shift on to the other nurse. One who is assigned works in her own ward. */
function makeEdits(context: WardContext, orders: readonly Order[]): void {
  const view = context.view();
  const edits = orders.filter(({ from, to }) => !isSameCell(from, to));
  if (orders.length === 1) releaseLoansOf(context, orders, 'the nurse is needed in her own ward');
  const loans = context.view().loans.map((loan) => {
    const giver = orders.find((order) => view.loanOf(order)?.id === loan.id);
    const taker = giver && orders.find((order) => order !== giver);
    return taker ? { ...loan, detail: taker.staff } : loan;
  });
  context.edit(edits, loans);
}

function carryOut(
  context: WardContext,
  taken: TakenEvent<unknown>,
  orders: readonly Order[],
  cause: string,
): Effect {
  const before = context.view();
  const ignored = whyNot(before, taken, orders);
  if (ignored) return { ignored };
  const nurses = nursesIn(orders);
  addFacts(context, taken, statementsOf(before, orders));
  for (const staff of nurses) followFacts(context, staff);
  makeEdits(context, orders);
  const notes = makeLegal(context, before, nurses);
  const edits = editsBetween(before.problem, before.lines, context.view().lines);
  const called = coverRestOf(context, postsTouchedBy(edits));
  const after = context.view();
  noteTrouble(context, shiftBetween(before, after, { cause, days: daysIn([...orders, ...edits]), nurses }));
  const did = [
    isCorrection(before, orders) ? `The record is corrected: ${cause}` : `${cause}; this is pinned`,
    ...edits
      .filter((edit) => !orders.some((order) => isSameNurseDay(order, edit)))
      .map((edit) => `To keep her rules, ${describeEdit(edit)}`),
    ...describeReleases(before, after),
    ...notes,
    ...called,
  ];
  return { did, memo: orders, until: dayStartOf(before.problem, (orders[0]?.day ?? 0) + 1) };
}

/** Without a skill named, she keeps the one that she has on that shift, or takes the one that is needed most. */
function cellFor(view: RosterView, { staff, day, shift, skill }: Taken<'assign'>['event']): Cell {
  if (!view.problem.shifts.some(({ id }) => id === shift)) return null;
  const planned = cellAt(view.lines, { staff, day });
  if (skill !== undefined) return { shift, skill };
  if (planned?.shift === shift) return planned;
  const held = view.problem.staff.find(({ id }) => id === staff)?.skills ?? [];
  const best = least([undefined, ...held], (each) => {
    const tally = view.tally({ day, ...cellOf({ shift, skill: each?.id }) });
    const isUnlisted = tally.row.required === 0 ? 0.001 : 0;
    return coverPenalty(tally, staffingOf(tally) + 1) - coverPenalty(tally) + (each?.cost ?? 0) + isUnlisted;
  });
  return cellOf({ shift, skill: best?.id });
}

export function takeAssign(context: WardContext, taken: Taken<'assign'>): Effect {
  const { staff, day } = taken.event;
  const view = context.view();
  const [from, to] = [cellAt(view.lines, taken.event), cellFor(view, taken.event)];
  const order = { staff, day, from, to };
  const duty = to ? `${staff} works ${postName({ day, ...to })}` : `${staff} is off on day ${day}`;
  const isSo = editTo(view.lines, order, to).length === 0 && !view.loanOf(order) && !whyClosed(view, order);
  if (isSo && isCorrection(view, [order])) return { ignored: `the record says already that ${duty}` };
  if (isSo && view.isPinned(order)) {
    const why = `${duty}, and is pinned to that already`;
    if (!view.pins.some((pin) => isSameNurseDay(pin, order)) || view.isAbsent(order)) return { ignored: why };
    const until = dayStartOf(view.problem, day + 1);
    return keepCovered(context, taken, statementsOf(view, [order]), { why, until });
  }
  return carryOut(
    context,
    taken,
    [order],
    from && !isSameCell(from, to) ? `${duty}, instead of ${cellName(from)}` : duty,
  );
}

export function takeSwap(context: WardContext, taken: Taken<'swap'>): Effect {
  const { staff, with: other, day } = taken.event;
  const view = context.view();
  const [one, two] = [cellAt(view.lines, { staff, day }), cellAt(view.lines, { staff: other, day })];
  const orders = [
    { staff, day, from: one, to: two },
    { staff: other, day, from: two, to: one },
  ];
  const [here, there] = orders.map((order) => view.loanOf(order)?.peer);
  if (isSameCell(one, two) && here === there && day >= view.firstDay)
    return {
      ignored: `${staff} and ${other} ${one ? `both work shift ${cellName(one)}` : 'are both off'} on day ${day}`,
    };
  const duties = orders.map(({ staff: id, to }, place) => {
    const host = [there, here][place] ?? ((here ?? there) && view.ward.id);
    return to
      ? `${id} works shift ${cellName(to)}${host === undefined ? '' : ` in ${host}`}`
      : `${id} is off`;
  });
  return carryOut(
    context,
    taken,
    orders,
    `${staff} and ${other} swap on day ${day}: ${duties.join(', and ')}`,
  );
}
