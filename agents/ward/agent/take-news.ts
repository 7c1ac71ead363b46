import type { ConsequenceOf } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { postName } from '../model/index.ts';
import { releaseUnknownShifts } from './changes/revise.ts';
import { nursesIn } from './lines.ts';
import { postFor } from './loan-contract.ts';
import { editsToStaff } from './reconcile.ts';
import { lossBetween } from './repair/disruption.ts';
import { earnsReshuffle } from './reshuffle.ts';
import { coverRestOf } from './rest-of-shift.ts';
import type { Change } from './state.ts';
import { noteTrouble } from './trouble.ts';
import { takeUnwinding } from './undo/unwinding.ts';
import { leaveTroubledDays, noteDeal } from './undo/way-back.ts';
import type { WardContext, WardTypes } from './ward-context.ts';

function takeEdits(context: WardContext, { edits, underWay }: Change, deal: string): void {
  // An event may have struck a held line while the accept was under way. The deal stands all the same.
  const view = context.view().withFocus({ underWay });
  const fits = view.withEdits(edits) !== null;
  context.edit(fits ? edits : []);
  noteDeal(context, fits ? edits : []);
  if (!fits) {
    const days = edits.map(({ day }) => day);
    const loss = { cause: `${deal} no longer fits the roster`, days, nurses: nursesIn(edits) };
    noteTrouble(
      context,
      lossBetween(view.supposing(edits.filter((edit) => view.fits(edit))), context.view(), loss),
    );
  }
}

function takeChange(context: WardContext, change: Change, deal: string): void {
  const { wayBack, summary } = change;
  if (wayBack) takeUnwinding(context, wayBack);
  else takeEdits(context, change, deal);
  releaseUnknownShifts(context);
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
  releaseUnknownShifts(context);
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
  const cause = `${loan.peer} ${loan.role === 'receiver' ? 'cannot staff' : 'no longer has'} ${post ? postName(post) : 'a shift'}`;
  const before = view.withLoans([...view.loans, loan]);
  coverRestOf(context, post ? [post] : []);
  noteTrouble(context, lossBetween(before, context.view(), { cause, days: post ? [post.day] : [] }));
  leaveTroubledDays(context);
}
