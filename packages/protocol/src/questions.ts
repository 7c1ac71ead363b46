import { bidderOf } from './awarding.ts';
import { mustStillWait } from './holds.ts';
import type { Bid } from './messages.ts';
import type { Domain, NegotiationState } from './negotiation-state.ts';

/** Identifies one question, so that an answer that took long cannot be given to a newer one. */
export interface QuestionKey {
  readonly negotiation: string;
  readonly peer: string;
  readonly turn: number;
}

/** The agent, as contractor, is asked for a price. */
export interface BidQuestion<D extends Domain = Domain> extends QuestionKey {
  readonly kind: 'preBid' | 'reBid' | 'definitiveBid';
  readonly task: D['task'];
  /** The merit that would take the lead. */
  readonly toBeat: number | null;
  /** The change behind our earlier price in this negotiation. */
  readonly earlier: D['change'] | null;
}

/** The agent, as manager, must price its own side of a definitive bid. */
export interface AppraisalQuestion<D extends Domain = Domain> extends QuestionKey {
  readonly kind: 'appraisal';
  readonly task: D['task'];
  readonly bid: Bid<D['item']>;
}

export type Question<D extends Domain = Domain> = BidQuestion<D> | AppraisalQuestion<D>;

/** Those that keep someone's resources held come first. */
const URGENCY = ['appraisal', 'definitiveBid', 'reBid', 'preBid'];

export function questionsOf(state: NegotiationState): Question[] {
  const questions: Question[] = [];
  for (const call of state.calls) {
    const leader = bidderOf(call, call.appraising);
    const isInChain = call.joint !== null && state.joint?.chain !== undefined;
    if (!leader?.bid || isInChain || mustStillWait(state, call)) continue;
    const { peer, bid, request, task } = leader;
    questions.push({
      kind: 'appraisal',
      negotiation: call.id,
      peer,
      turn: request.turn,
      task,
      bid,
    });
  }
  for (const tender of state.tenders) {
    const { phase: kind, id: negotiation, manager: peer, turn, task, toBeat, backing } = tender;
    if (kind !== 'preBid' && kind !== 'reBid' && kind !== 'definitiveBid') continue;
    if (mustStillWait(state, tender)) continue;
    questions.push({ kind, negotiation, peer, turn, task, toBeat, earlier: backing?.change ?? null });
  }
  return questions.sort((one, other) => URGENCY.indexOf(one.kind) - URGENCY.indexOf(other.kind));
}

export const isSameQuestion = (one: QuestionKey, other: QuestionKey): boolean =>
  one.negotiation === other.negotiation && one.peer === other.peer && one.turn === other.turn;
