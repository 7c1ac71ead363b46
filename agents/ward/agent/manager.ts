import { type Appraisal, type AppraisalQuestion, withDeal } from '@parley/protocol';
import type { Post } from '../model/index.ts';
import { burdenOf, netLent } from './balance.ts';
import type { Edit } from './lines.ts';
import { nursesIn } from './lines.ts';
import { postFor } from './loan-contract.ts';
import type { Picture } from './picture.ts';
import { resourcesOf } from './reserved.ts';
import type { Change, LoanDomain } from './state.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

type Question = AppraisalQuestion<LoanDomain>;

const afterDeal = (picture: Picture, { negotiation, peer, bid }: Question): Picture =>
  picture.withLoans(withDeal(picture.loans, { negotiation, peer, side: 'manager', bid }));

/** Null if the bid names a shift that this ward lacks or that has begun, or undoes a frozen loan. */
function tradedPosts(picture: Picture, { bid }: Question): Post[] | null {
  const ended = picture.loans.filter(({ id }) => bid.ends.includes(id)).map(({ item }) => item);
  if (ended.some(({ day }) => picture.isFrozen(day))) return null;
  const slots = [...bid.gives, ...bid.takes, ...ended];
  const posts = slots
    .flatMap((slot) => postFor(picture.problem, slot) ?? [])
    .filter((post) => !picture.hasStarted(post));
  return posts.length === slots.length ? posts : null;
}

/** A bid may meet only part of what a call supposed, so that part of the roster is planned again for it. */
export function appraisalJob(
  picture: Picture,
  question: Question,
  supposed: readonly Edit[],
  seed: number,
): WardJob {
  const after = afterDeal(picture, question);
  if (question.task.purpose === 'lighten')
    return whatIfJob(after, { nurses: nursesIn(supposed), work: workFor(picture, 'nurse') }, seed);
  const warmStart = after.withEdits(supposed) ? supposed : [];
  return whatIfJob(after, { warmStart, work: workFor(picture, 'bid') }, seed);
}

/** The ward's own side of a definitive bid, priced against the roster as it is now. */
export function appraise(picture: Picture, question: Question, change: Change): Appraisal<LoanDomain> | null {
  const { edits } = change;
  const { negotiation, peer, bid, task } = question;
  const traded = tradedPosts(picture, question);
  const after = traded && afterDeal(picture, question).withEdits(edits);
  if (!traded || !after?.staffsAllLoans) return null;
  const { balance } = picture;
  const flow = netLent(after.loans) - netLent(picture.loans);
  const changeCost = picture.changeCost * edits.length + burdenOf(balance, flow);
  if (changeCost === Infinity) return null;
  const saving = picture.penalty - after.penalty;
  const summary = {
    negotiation,
    minute: picture.minute,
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
