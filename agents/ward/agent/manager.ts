import { type Appraisal, type AppraisalQuestion, withDeal } from '@parley/protocol';
import type { Post } from '../model/index.ts';
import { balanceCostOf, netLent } from './balance.ts';
import type { Edit } from './lines.ts';
import { nursesIn } from './lines.ts';
import { postFor } from './loan-contract.ts';
import { resourcesOf } from './reserved.ts';
import type { RosterView } from './roster-view.ts';
import type { Change, LoanDomain } from './state.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

type Question = AppraisalQuestion<LoanDomain>;

const afterDeal = (view: RosterView, { negotiation, peer, bid }: Question): RosterView =>
  view.withLoans(withDeal(view.loans, { negotiation, peer, side: 'manager', bid }));

/** Null if the bid names a shift that this ward lacks or that has begun, or undoes a frozen loan. */
function tradedPosts(view: RosterView, { bid }: Question): Post[] | null {
  const ended = view.loans.filter(({ id }) => bid.ends.includes(id)).map(({ item }) => item);
  if (ended.some(({ day }) => view.isFrozen(day))) return null;
  const slots = [...bid.gives, ...bid.takes, ...ended];
  const posts = slots
    .flatMap((slot) => postFor(view.problem, slot) ?? [])
    .filter((post) => !view.hasStarted(post));
  return posts.length === slots.length ? posts : null;
}

/** A bid may meet only part of what a call supposed, so that part of the roster is planned again for it. */
export function appraisalJob(
  view: RosterView,
  question: Question,
  supposed: readonly Edit[],
  seed: number,
): WardJob {
  const after = afterDeal(view, question);
  if (question.task.purpose === 'lighten')
    return whatIfJob(after, { nurses: nursesIn(supposed), work: workFor(view, 'nurse') }, seed);
  const warmStart = after.withEdits(supposed) ? supposed : [];
  return whatIfJob(after, { warmStart, work: workFor(view, 'bid') }, seed);
}

/** The ward's own side of a definitive bid, priced against the roster as it is now. */
export function appraise(view: RosterView, question: Question, change: Change): Appraisal<LoanDomain> | null {
  const { edits } = change;
  const { negotiation, peer, bid, task } = question;
  const traded = tradedPosts(view, question);
  const after = traded && afterDeal(view, question).withEdits(edits);
  if (!traded || !after?.staffsAllLoans) return null;
  const { balance } = view;
  const flow = netLent(after.loans) - netLent(view.loans);
  const changeCost = view.changeCost * edits.length + balanceCostOf(balance, flow);
  if (changeCost === Infinity) return null;
  const saving = view.penalty - after.penalty;
  const summary = {
    negotiation,
    minute: view.minute,
    peer,
    purpose: task.purpose,
    borrowed: bid.gives.length,
    lent: bid.takes.length,
    ended: bid.ends.length,
    saving: saving - bid.price,
  };
  const resources = resourcesOf(edits, traded, balance, flow);
  return { saving, changeCost, change: { ...change, summary }, resources };
}
