import { type BidQuestion, type Quote, withDeal } from '@parley/protocol';
import { sum } from 'd3-array';
import { balanceCostOf } from './balance.ts';
import { type BalanceCost, bestBundle, narrowed, netFlowOf, trimmed } from './bundle.ts';
import { type Edit, postKey } from './lines.ts';
import type { Slot, Task } from './loan-contract.ts';
import { resourcesOf } from './reserved.ts';
import type { RosterView } from './roster-view.ts';
import type { Change, LoanDomain } from './state.ts';
import { moveOf, type TradeOption, tradeCurveOf, tradeOptionsOf } from './trade.ts';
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
function whatIfFor(view: RosterView, { kind, peer, task }: Question, options: TradeOption[]): WhatIf {
  const effort = kind === 'reBid' || isFriend(view.ward, peer) ? 2 : 1;
  const days = [...new Set(options.map(({ slot }) => slot.day))];
  const curves = options.map((option) => tradeCurveOf(view, option));
  const near = view.isDraft ? undefined : { days, reach: effort * BID_REACH_DAYS };
  return task.isQuick
    ? { curves, near: { days, reach: QUICK_REACH_DAYS }, oneSweep: true, work: workFor(view, 'nurse') }
    : { curves, near, work: effort * workFor(view, 'bid') };
}

/** Re-rosters the ward against the call's shifts. Null if the call has nothing that this ward could trade. */
export function bidJob(view: RosterView, question: Question, seed: number): WardJob | null {
  const options = tradeOptionsOf(view, question.peer, question.task);
  return options.length === 0 ? null : whatIfJob(view, whatIfFor(view, question, options), seed);
}

const balanceCostToBoth =
  ({ balance }: RosterView, task: Task): BalanceCost =>
  (flow) =>
    balanceCostOf(balance, flow) + balanceCostOf(task.balance, -flow);

/**
 * A bid's first solve knows nothing of balances, so its edits may free nurses for trades that are then trimmed
 * away or not worth their price. This solves again for the trades that remain. Null if there is no need.
 */
export function refitJob(
  view: RosterView,
  question: Question,
  edits: readonly Edit[],
  seed: () => number,
): WardJob | null {
  const { peer, task } = question;
  const edited = (task.balance || view.balance) && edits.length > 0 && view.withEdits(edits);
  if (!edited) return null;
  const balanceCost = balanceCostToBoth(view, task);
  const whole = bestBundle(edited, tradeOptionsOf(edited, peer, task));
  if (balanceCost(netFlowOf(whole)) === 0) return null;
  const bundle = trimmed(edited, whole, balanceCost);
  if (bundle.every(({ flow }) => flow === 0)) return null;
  const net = netFlowOf(bundle);
  const surcharge = Math.sign(net) * (balanceCost(net) - balanceCost(net - Math.sign(net)));
  const flows = new Map(bundle.map(({ option, flow }) => [postKey(option.tally.post), flow]));
  const options = tradeOptionsOf(view, peer, task).map((option) =>
    narrowed(option, flows.get(postKey(option.tally.post)) ?? 0, surcharge),
  );
  return whatIfJob(view, { ...whatIfFor(view, question, options), warmStart: edits }, seed());
}

/** Prices a set of edits against the roster as it is now, with the best trades that both balances allow. */
export function quoteFor(view: RosterView, question: Question, change: Change): Quote<LoanDomain> | null {
  const { negotiation, peer, task } = question;
  const edited = view.withEdits(change.edits);
  if (!edited) return null;
  const whole = bestBundle(edited, tradeOptionsOf(edited, peer, task));
  const balanceCost = balanceCostToBoth(view, task);
  const trades = trimmed(edited, whole, balanceCost).flatMap(({ option, flow }) => {
    const move = flow !== 0 && moveOf(edited, option, flow);
    return move ? [{ ...move, option }] : [];
  });
  const net = netFlowOf(trades);
  const { balance } = view;
  const slots = (side: 'gives' | 'takes'): Slot[] =>
    trades.flatMap((trade) => Array.from({ length: trade[side] }, () => trade.option.slot));
  const ends = trades.flatMap((trade) => trade.ends.map(({ id }) => id));
  const terms = { gives: slots('gives'), takes: slots('takes'), ends };
  const after = edited.withLoans(
    withDeal(edited.loans, { negotiation, peer, side: 'contractor', bid: terms }),
  );
  if (trades.length === 0 || !after.staffsAllLoans || balanceCost(net) === Infinity) return null;
  const made = terms.gives.length + terms.takes.length;
  const bid = {
    ...terms,
    price: after.penalty - view.penalty + view.ward.loans.cost * (made - ends.length),
    worth: sum(trades, ({ worth }) => worth) - balanceCostOf(task.balance, -net),
    upset:
      view.dealCost(change.planVersion) +
      view.changeCost * (change.edits.length + made + ends.length) +
      balanceCostOf(balance, net),
  };
  const traded = trades.map(({ option }) => option.tally.post);
  return { bid, change, resources: resourcesOf(change.edits, traded, balance, net) };
}
