import { type Appraisal, chaseAward, decide, takeVerdict } from './awarding.ts';
import { pause } from './closing.ts';
import { answer, expireTenders, type Quote, takeFromManager, withdrawDefinitiveBids } from './contractor.ts';
import { type Domain, isLive } from './dealings.ts';
import { type Consequence, type Desk, send } from './desk.ts';
import { type Hold, holdsOf } from './holds.ts';
import { release, shareDetails, takeNoted, takeNotice } from './ledger.ts';
import { advanceCall, openCall, takeFromBidder } from './manager.ts';
import { type Message, splitNegotiationId, UnreadableMessageError } from './messages.ts';
import { hasRefused, hear, peersToAsk, recordRefusal, remindPeers } from './peers.ts';
import { type AppraisalQuestion, type BidQuestion, type Question, questionsOf } from './questions.ts';

/**
 * The extended contract net for one agent and one turn: manager and contractor at once.
 * It prices nothing itself. The agent takes `questions()` and answers each when its solver has,
 * and ends every turn with `finishTurn()`.
 */
export class Negotiator<D extends Domain> {
  readonly #desk: Desk<D>;

  constructor(desk: Desk<D>) {
    this.#desk = desk;
    const { state, turn } = desk;
    if (state.pausedUntilMs !== null && state.pausedUntilMs <= turn.nowMs) state.pausedUntilMs = null;
    expireTenders(desk);
  }

  /** @throws UnreadableMessageError if the message's task or items do not fit the domain's schemas. */
  receive(message: Message): Consequence<D> | null {
    hear(this.#desk, message);
    expireTenders(this.#desk);
    return this.#route(message);
  }

  #route(message: Message): Consequence<D> | null {
    const desk = this.#desk;
    const { from } = message;
    switch (message.type) {
      case 'Announce':
      case 'PreAccept':
      case 'PreReject':
      case 'DefinitiveAccept':
      case 'DefinitiveReject':
        if (splitNegotiationId(message.negotiation).manager === from)
          return takeFromManager(desk, from, message);
        throw new UnreadableMessageError(`"${from}" does not manage ${message.negotiation}`);
      case 'PreBid':
      case 'DefinitiveBid':
      case 'Decline':
      case 'Pending':
        takeFromBidder(desk, from, message);
        return null;
      case 'Confirmed':
      case 'Lapsed':
        return takeVerdict(desk, from, message);
      case 'Release':
      case 'Details':
        return takeNotice(desk, from, message);
      case 'Noted':
        takeNoted(desk.state, from, message);
        return null;
      case 'Ping':
        send(desk, from, { type: 'Pong' });
        return null;
      case 'Pong':
        return null;
    }
  }

  /** What waits for a price, the most urgent first. */
  questions(): Question<D>[] {
    for (const call of this.#desk.state.calls) advanceCall(this.#desk, call);
    return questionsOf(this.#desk.state);
  }

  /** A definitive bid must be priced against the current plan; a pre-bid may name an older `basis`. */
  bid(question: BidQuestion<D>, quote: Quote<D> | null, basis = this.#desk.state.planVersion): void {
    const tender = this.#desk.state.tenders.find(({ id }) => id === question.negotiation);
    if (tender?.turn === question.turn && tender.phase === question.kind)
      answer(this.#desk, tender, quote, basis);
  }

  appraise(question: AppraisalQuestion<D>, appraisal: Appraisal<D> | null): void {
    const call = this.#desk.state.calls.find(({ id }) => id === question.negotiation);
    if (call?.appraising === question.peer) decide(this.#desk, call, appraisal);
  }

  /** Whether someone could be asked about `need` now. An unconfirmed award does not stop other calls. */
  mayCall(need: string): boolean {
    const { state } = this.#desk;
    const isOpen = state.calls.some((call) => call.need === need && !call.award?.unconfirmed);
    return state.pausedUntilMs === null && !isOpen && peersToAsk(this.#desk, need).length > 0;
  }

  /** Whether every peer that answers has turned `need` down at the present plans. */
  isExhausted(need: string): boolean {
    return peersToAsk(this.#desk, need).length === 0;
  }

  /** The task must leave out whatever `holds()` shows as unconfirmed. */
  call(need: string, task: D['task']): void {
    openCall(this.#desk, need, task, peersToAsk(this.#desk, need));
  }

  /** There is nothing to ask for under `need` until a plan changes. */
  dismiss(need: string): void {
    const { state } = this.#desk;
    for (const [id, peer] of Object.entries(state.peers)) {
      if (!hasRefused(state, peer, need)) recordRefusal(state, id, need, state.planVersion, peer.planVersion);
    }
  }

  /** The next call under `need` asks something new, so earlier refusals do not count against it. */
  renew(need: string): void {
    for (const { refusals } of Object.values(this.#desk.state.peers)) delete refusals[need];
  }

  /** No call opens for a seeded part of `longestMs`. */
  pause(longestMs: number): void {
    pause(this.#desk, longestMs);
  }

  /** Whether the agent has a part in any negotiation that is moving. */
  isEngaged(): boolean {
    const { calls, tenders } = this.#desk.state;
    return tenders.some(isLive) || calls.some((call) => !call.award?.unconfirmed);
  }

  holds(): Hold[] {
    return holdsOf(this.#desk.state);
  }

  /** For any change of plan or data outside a deal. Peers are told, and failed calls are tried again. */
  planChanged(): void {
    this.#desk.state.planVersion += 1;
  }

  /** For when an event undoes what our prices rest on. A later accept is answered `Lapsed`. */
  withdrawDefinitiveBids(): void {
    withdrawDefinitiveBids(this.#desk);
  }

  release(commitment: string, reason: string): void {
    release(this.#desk, commitment, reason);
  }

  /** By commitment id: what its receiver, and nobody else, should know of how it will be kept. */
  shareDetails(details: ReadonlyMap<string, string>): void {
    shareDetails(this.#desk, details);
  }

  finishTurn(): void {
    for (const call of this.#desk.state.calls) {
      advanceCall(this.#desk, call);
      chaseAward(this.#desk, call);
    }
    remindPeers(this.#desk);
  }
}
