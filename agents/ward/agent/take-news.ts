import type { ConsequenceOf } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { postName } from '../model/index.ts';
import type { EventOf } from './events.ts';
import { coverAfter, daysOf, type WardEvent } from './events.ts';
import { type Edit, nursesIn, postKey } from './lines.ts';
import { postFor } from './loan-contract.ts';
import { wishForMarket } from './market/wishes.ts';
import { editsToStaff } from './reconcile.ts';
import { demandBetween, lossBetween, together } from './repair/disruption.ts';
import { earnsReshuffle } from './reshuffle.ts';
import type { Change, Disruption } from './state.ts';
import type { WardContext, WardTypes } from './ward-context.ts';

export function takeEvent(context: WardContext, event: WardEvent): void {
  if (event.type === 'absence') takeAbsence(context, event);
  else if (event.type === 'pin') takePin(context, event);
  else takeDemand(context, event);
}

function takePin(context: WardContext, { staff, day }: EventOf<'pin'>): void {
  const { pins } = context.state;
  if (!pins.some((pin) => pin.staff === staff && pin.day === day)) pins.push({ staff, day });
  context.planChanged();
}

function takeDemand(context: WardContext, event: EventOf<'demand'>): void {
  const { state } = context;
  const before = context.view();
  const row = coverAfter(context.ward.problem, event);
  state.demands = [...state.demands.filter((earlier) => postKey(earlier) !== postKey(row)), row];
  noteTrouble(context, demandBetween(before, context.view(), row));
}

function takeAbsence(context: WardContext, event: EventOf<'absence'>): void {
  const view = context.view();
  const { staff } = event;
  const nurse = view.problem.staff.findIndex(({ id }) => id === staff);
  const edits: Edit[] = [];
  for (const day of daysOf(view.problem, event)) {
    const cell = view.lines[nurse]?.[day] ?? null;
    if (view.problem.absences.some((known) => known.staff === staff && known.day === day)) continue;
    if (cell && view.hasStarted({ day, ...cell })) {
      context.turn.note('absence reported after the shift began; it stays as worked', { day });
      continue;
    }
    context.state.absences.push({ staff, day, missed: cell?.shift ?? null });
    if (cell) edits.push({ nurse, day, from: cell, to: null });
  }
  const days = edits.map(({ day }) => day);
  // Sending a stand-in would only move the gap here. The borrower asks again, and we may bid.
  for (const { id, role, detail, item } of view.loans) {
    if (role === 'provider' && detail === staff && days.includes(item.day)) {
      context.negotiator.release(id, 'the nurse is absent');
    }
  }
  context.edit(edits);
  const when = days.length === 1 ? `day ${days[0]}` : `days ${days[0]} to ${days.at(-1)}`;
  const loss = { cause: `${staff} is absent on ${when}`, days, nurses: [nurse] };
  noteTrouble(context, lossBetween(view, context.view(), loss));
}

function takeChange(context: WardContext, { edits, summary }: Change, deal: string): void {
  // An event may have struck a held line while the accept was under way. The deal stands all the same.
  const view = context.view();
  const fits = view.withEdits(edits) !== null;
  context.edit(fits ? edits : []);
  if (!fits) {
    const days = edits.map(({ day }) => day);
    const loss = { cause: `${deal} no longer fits the roster`, days, nurses: nursesIn(edits) };
    noteTrouble(context, lossBetween(view.supposing(edits), context.view(), loss));
  }
  if (summary) addTo(context.state.deals, summary);
  if (summary && earnsReshuffle(context.ward, summary)) context.state.reshufflesLeft += 1;
}

export const takeDeal = (context: WardContext, change: Change, peer: string): void =>
  takeChange(context, change, `a deal with ${peer}`);

export const takePart = (context: WardContext, change: Change): void =>
  takeChange(context, change, 'a chain of loans');

export function takeReconciliation(
  context: WardContext,
  { peer, added, removed }: ConsequenceOf<WardTypes, 'reconciled'>,
): void {
  const view = context.view();
  const edits = editsToStaff(view);
  context.edit(edits);
  const days = [...edits, ...[...added, ...removed].map(({ item }) => item)].map(({ day }) => day);
  if (days.length === 0) return;
  const earlier = view.loans.filter(({ id }) => !added.some((loan) => loan.id === id));
  const before = view.withLoans([...earlier, ...removed.map((loan) => detach(loan))]);
  const loss = { cause: `loans are reconciled with ${peer}`, days, nurses: nursesIn(edits) };
  noteTrouble(context, lossBetween(before, context.view(), loss));
}

export function takeRelease(context: WardContext, release: ConsequenceOf<WardTypes, 'released'>): void {
  const loan = detach(release.commitment);
  const view = context.view();
  const post = postFor(view.problem, loan.item);
  const cause = `${loan.peer} cannot staff ${post ? postName(post) : 'a shift'}`;
  const before = view.withLoans([...view.loans, loan]);
  noteTrouble(context, lossBetween(before, view, { cause, days: post ? [post.day] : [] }));
}

/** Trouble in the rough weeks alone needs no repair: they are planned again when the horizon gets there. */
function noteTrouble(context: WardContext, disruption: Disruption): void {
  const { state } = context;
  if (disruption.days.some((day) => day < state.horizon.window.until))
    state.disruption = together(detach(state.disruption), disruption);
  state.urgent = true;
  state.troubledDays = [...new Set([...state.troubledDays, ...disruption.days])];
  wishForMarket(context, [...disruption.days]);
  context.planChanged();
}
