import { type BidQuestion, type Quote, withDeal } from '@parley/protocol';
import type { Edit } from './lines.ts';
import type { Slot } from './loan-contract.ts';
import type { Picture } from './picture.ts';
import { type Reserved, resourcesOf } from './reserved.ts';
import type { LoanDomain } from './state.ts';
import { ownCountOf } from './tally.ts';
import { bestMove, openingsOf, tradeCurveOf } from './trade.ts';
import { isFriend } from './ward.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

type Question = BidQuestion<LoanDomain>;

/** Days on either side of a call's shifts that a bid may change in a roster that is in use. */
const BID_REACH_DAYS = 7;

/** A second search seldom finds much more than the first, so it is only tried when the lead is near. */
const SHARE_OF_LEAD_FOR_REBID = 0.8;

export const isWorthRebidding = ({ toBeat }: Question, merit: number): boolean =>
  merit >= (toBeat ?? 0) * SHARE_OF_LEAD_FOR_REBID;

/** Re-rosters the ward against the call's shifts. Null if the call has nothing that this ward could trade. */
export function bidJob(
  picture: Picture,
  reserved: Reserved,
  question: Question,
  seed: number,
): WardJob | null {
  const openings = openingsOf(picture, reserved, question.peer, question.task);
  if (openings.length === 0) return null;
  const zeal = question.kind === 'reBid' || isFriend(picture.ward, question.peer) ? 2 : 1;
  const days = [...new Set(openings.map(({ slot }) => slot.day))];
  const curves = openings.map((opening) => tradeCurveOf(picture, opening));
  const near = picture.minute < 0 ? undefined : { days, reach: zeal * BID_REACH_DAYS };
  return whatIfJob(picture, reserved, { curves, near, work: zeal * workFor(picture.ward, 'bid') }, seed);
}

/** Prices a set of edits against the roster as it is now, with the best trade on each post. */
export function quoteFor(
  picture: Picture,
  reserved: Reserved,
  { negotiation, peer, task }: Question,
  change: { readonly edits: readonly Edit[]; readonly planVersion: number },
): Quote<LoanDomain> | null {
  const edited = picture.withEdits(change.edits);
  if (!edited) return null;
  const trades = openingsOf(edited, reserved, peer, task).flatMap((opening) => {
    const move = bestMove(edited, opening, ownCountOf(opening.tally));
    return move && move.gives + move.takes + move.ends.length > 0 ? [{ ...move, opening }] : [];
  });
  const slots = (side: 'gives' | 'takes'): Slot[] =>
    trades.flatMap((trade) => Array.from({ length: trade[side] }, () => trade.opening.slot));
  const ends = trades.flatMap((trade) => trade.ends.map(({ id }) => id));
  const terms = { gives: slots('gives'), takes: slots('takes'), ends };
  const after = edited.withLoans(
    withDeal(edited.loans, { negotiation, peer, side: 'contractor', bid: terms }),
  );
  if (trades.length === 0 || !after.staffsAllLoans) return null;
  const made = terms.gives.length + terms.takes.length;
  const bid = {
    ...terms,
    price: after.penalty - picture.penalty + picture.ward.loans.cost * (made - ends.length),
    worth: trades.reduce((sum, { worth }) => sum + worth, 0),
    upset:
      picture.dealCost(change.planVersion) + picture.changeCost * (change.edits.length + made + ends.length),
  };
  const traded = trades.map(({ opening }) => opening.tally.post);
  return { bid, change, resources: resourcesOf(change.edits, traded) };
}
