import { type BidQuestion, type Quote, withDeal } from '@parley/protocol';
import { sum } from 'd3-array';
import { burdenOf } from './balance.ts';
import { type Burden, bestBundle, narrowed, netFlowOf, trimmed } from './bundle.ts';
import { type Edit, postKey } from './lines.ts';
import type { Slot, Task } from './loan-contract.ts';
import type { Picture } from './picture.ts';
import { resourcesOf } from './reserved.ts';
import type { Change, LoanDomain } from './state.ts';
import { moveOf, type Opening, openingsOf, tradeCurveOf } from './trade.ts';
import { isFriend } from './ward.ts';
import type { WhatIf } from './what-if.ts';
import { type WardJob, whatIfJob, workFor } from './what-if.ts';

type Question = BidQuestion<LoanDomain>;

/** Days on either side of a call's shifts that a bid may change in a roster that is in use. */
const BID_REACH_DAYS = 7;

const QUICK_REACH_DAYS = 3;

/** A second search seldom finds much more than the first, so it is only tried when the lead is near. */
const SHARE_OF_LEAD_FOR_REBID = 0.8;

export const isWorthRebidding = ({ toBeat, task }: Question, merit: number): boolean =>
  !task.isQuick && merit >= (toBeat ?? 0) * SHARE_OF_LEAD_FOR_REBID;

/** What to ask the solver about these trades. */
function whatIfFor(picture: Picture, { kind, peer, task }: Question, openings: readonly Opening[]): WhatIf {
  const zeal = kind === 'reBid' || isFriend(picture.ward, peer) ? 2 : 1;
  const days = [...new Set(openings.map(({ slot }) => slot.day))];
  const curves = openings.map((opening) => tradeCurveOf(picture, opening));
  const near = picture.isDraft ? undefined : { days, reach: zeal * BID_REACH_DAYS };
  return task.isQuick
    ? { curves, near: { days, reach: QUICK_REACH_DAYS }, oneSweep: true, work: workFor(picture, 'nurse') }
    : { curves, near, work: zeal * workFor(picture, 'bid') };
}

/** Re-rosters the ward against the call's shifts. Null if the call has nothing that this ward could trade. */
export function bidJob(picture: Picture, question: Question, seed: number): WardJob | null {
  const openings = openingsOf(picture, question.peer, question.task);
  return openings.length === 0 ? null : whatIfJob(picture, whatIfFor(picture, question, openings), seed);
}

const burdenOnBoth =
  ({ balance }: Picture, task: Task): Burden =>
  (flow) =>
    burdenOf(balance, flow) + burdenOf(task.balance, -flow);

/**
 * A bid's first solve knows nothing of balances, so its edits may free nurses for trades that are then trimmed
 * away or not worth their price. This solves again for the trades that remain. Null if there is no need.
 */
export function refitJob(
  picture: Picture,
  question: Question,
  edits: readonly Edit[],
  seed: () => number,
): WardJob | null {
  const { peer, task } = question;
  const edited = (task.balance || picture.balance) && edits.length > 0 && picture.withEdits(edits);
  if (!edited) return null;
  const burden = burdenOnBoth(picture, task);
  const whole = bestBundle(edited, openingsOf(edited, peer, task));
  if (burden(netFlowOf(whole)) === 0) return null;
  const bundle = trimmed(edited, whole, burden);
  if (bundle.every(({ flow }) => flow === 0)) return null;
  const net = netFlowOf(bundle);
  const toll = Math.sign(net) * (burden(net) - burden(net - Math.sign(net)));
  const flows = new Map(bundle.map(({ opening, flow }) => [postKey(opening.tally.post), flow]));
  const openings = openingsOf(picture, peer, task).map((opening) =>
    narrowed(opening, flows.get(postKey(opening.tally.post)) ?? 0, toll),
  );
  return whatIfJob(picture, { ...whatIfFor(picture, question, openings), warmStart: edits }, seed());
}

/** Prices a set of edits against the roster as it is now, with the best trades that both balances allow. */
export function quoteFor(picture: Picture, question: Question, change: Change): Quote<LoanDomain> | null {
  const { negotiation, peer, task } = question;
  const edited = picture.withEdits(change.edits);
  if (!edited) return null;
  const whole = bestBundle(edited, openingsOf(edited, peer, task));
  const burden = burdenOnBoth(picture, task);
  const trades = trimmed(edited, whole, burden).flatMap(({ opening, flow }) => {
    const move = flow !== 0 && moveOf(edited, opening, flow);
    return move ? [{ ...move, opening }] : [];
  });
  const net = netFlowOf(trades);
  const { balance } = picture;
  const slots = (side: 'gives' | 'takes'): Slot[] =>
    trades.flatMap((trade) => Array.from({ length: trade[side] }, () => trade.opening.slot));
  const ends = trades.flatMap((trade) => trade.ends.map(({ id }) => id));
  const terms = { gives: slots('gives'), takes: slots('takes'), ends };
  const after = edited.withLoans(
    withDeal(edited.loans, { negotiation, peer, side: 'contractor', bid: terms }),
  );
  if (trades.length === 0 || !after.staffsAllLoans || burden(net) === Infinity) return null;
  const made = terms.gives.length + terms.takes.length;
  const bid = {
    ...terms,
    price: after.penalty - picture.penalty + picture.ward.loans.cost * (made - ends.length),
    worth: sum(trades, ({ worth }) => worth) - burdenOf(task.balance, -net),
    upset:
      picture.dealCost(change.planVersion) +
      picture.changeCost * (change.edits.length + made + ends.length) +
      burdenOf(balance, net),
  };
  const traded = trades.map(({ opening }) => opening.tally.post);
  return { bid, change, resources: resourcesOf(change.edits, traded, balance, net) };
}
