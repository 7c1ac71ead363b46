import { type Contractor, contractorWho, meritOf, type Negotiation } from './negotiation.ts';
import type { NegotiationState } from './negotiation-state.ts';
import { amount, counted, isHardRule } from './wording.ts';

type Bidder = Contractor & { readonly merit: number };

/** Merits are sums of fractions, and a smaller lead than this would be shown as 0. */
const LEAST_LEAD = 0.005;

const biddersOf = ({ contractors }: Negotiation): Bidder[] =>
  [...contractors.values()]
    .flatMap((each) => (each.bid ? [{ ...each, merit: meritOf(each.bid) }] : []))
    .sort((one, other) => other.merit - one.merit);

/** Friendship is private and messages get lost, so where the messages do not show the cause, both are named. */
function whyBidFailed({ stage, isDefinitive, hasLed }: Contractor, manager: string): string {
  if (stage === 'lapsed') return 'its bid lapsed before the award reached it';
  if (stage === 'declined') return 'it withdrew';
  if (stage === 'passedOver' && isDefinitive) return `${manager} turned it down on pricing its own side`;
  if (hasLed && !isDefinitive) return 'it made no definitive bid in time';
  return `${manager} either favoured a friend or did not hear from it in time`;
}

function whyWon(negotiation: Negotiation, { id }: Contractor): string {
  const bidders = biddersOf(negotiation);
  const winner = bidders.find((each) => each.id === id);
  const rivals = bidders.filter((each) => each !== winner);
  const [best] = rivals;
  if (!winner) return `${id} won. Its bid is no longer kept.`;
  if (!best) return `${id} won with the only bid.`;
  const lead = winner.merit - best.merit;
  if (Math.abs(lead) < LEAST_LEAD) return `${id} won a tie with ${best.id}: their bids had the same merit.`;
  if (lead > 0) {
    const margin = isHardRule(lead)
      ? `it meets a hard rule that the bid of ${best.id} does not`
      : `${amount(lead)} ahead of ${best.id} on merit`;
    return `${id} won with the best of ${bidders.length} bids: ${margin}.`;
  }
  const reasons = rivals
    .filter(({ merit }) => merit - winner.merit >= LEAST_LEAD)
    .map((rival) => `${rival.id} bid better, but ${whyBidFailed(rival, negotiation.manager)}.`);
  return [`${id} won without the best bid.`, ...reasons].join(' ');
}

function whatItSaved({ saving, joint }: Negotiation): string {
  if (saving === undefined) return joint === undefined ? '' : 'It is one part of a joint deal, now final.';
  return isHardRule(saving)
    ? 'The deal meets a hard rule that would otherwise be broken.'
    : `The deal saved the two of them ${amount(saving)} in all.`;
}

function whyNoDeal(negotiation: Negotiation): string {
  const bidders = biddersOf(negotiation);
  const asked = [...negotiation.contractors.values()];
  if (bidders.length > 0) {
    const outcomes = bidders.map((bidder) =>
      bidder.stage === 'lapsed' || bidder.stage === 'declined'
        ? `${bidder.id} bid, but ${whyBidFailed(bidder, negotiation.manager)}.`
        : `${negotiation.manager} did not take the bid of ${bidder.id}.`,
    );
    return ['No deal.', ...outcomes].join(' ');
  }
  return asked.every(({ reason }) => reason === 'noGain')
    ? 'No deal: nobody who was asked could help at a gain.'
    : 'No deal: nobody bid. Those who were busy or silent are asked again.';
}

/** How a negotiation stands and why, in plain sentences. */
export function verdictOf(negotiation: Negotiation, state: NegotiationState): string {
  const { manager, contractors } = negotiation;
  const winner = contractorWho(negotiation, 'confirmed');
  if (winner) {
    const sequel =
      state === 'deal'
        ? whatItSaved(negotiation)
        : state === 'void'
          ? `${manager} then called off the joint deal, so nothing came of it.`
          : `That is a pledge until ${manager} decides the joint deal.`;
    return `${whyWon(negotiation, winner)} ${sequel}`.trim();
  }
  const awardee = contractorWho(negotiation, 'accepted')?.id;
  if (state === 'unconfirmed')
    return `${manager} accepted a bid, but ${awardee ?? 'the bidder'} has gone silent. Ask them whether it stands.`;
  if (state === 'no-deal') return whyNoDeal(negotiation);
  if (awardee !== undefined) return `${manager} has accepted the bid of ${awardee}, who has yet to confirm.`;
  return `${manager} has asked ${contractors.size}, and has ${counted(biddersOf(negotiation).length, 'bid')} so far.`;
}
