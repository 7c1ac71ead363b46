import type { Input } from './agent.ts';
import { type Appraisal, chaseAward, decide } from './awarding.ts';
import { appraiseChain, bidsOnChain, concludeChain, openChain } from './chain.ts';
import { pause } from './closing.ts';
import { answer, expireTenders, type Quote, withdrawDefinitiveBids } from './contractor.ts';
import { type Hold, holdsOf } from './holds.ts';
import { decideJoint, markOverduePledges, openJoint } from './joint.ts';
import { forget, ledgerWith, release, shareDetails } from './ledger.ts';
import { advanceCall, openCall } from './manager.ts';
import { meetPeers, overrideAward, setAway } from './membership.ts';
import { type Bid, isHandshake, type Message } from './messages.ts';
import type { Consequence, Final, NegotiationContext } from './negotiation-context.ts';
import {
  type Commitment,
  type Domain,
  isApartFrom,
  isEngaged,
  peerOf,
  presentPeers,
} from './negotiation-state.ts';
import { post } from './notices.ts';
import { hasRefused, hear, peersToAsk, recordRefusal, remindPeers } from './peers.ts';
import { type AppraisalQuestion, type BidQuestion, type Question, questionsOf } from './questions.ts';
import { takeRestoration } from './reconciling.ts';
import { route } from './routing.ts';
import { TURN_TAKING_MS } from './timing.ts';

/**
 * The extended contract net for one agent and one turn: manager and contractor at once.
 * It prices nothing itself. The agent takes `questions()` and answers each when its solver has,
 * and ends every turn with `finishTurn()`.
 */
export class Negotiator<D extends Domain> {
  readonly #context: NegotiationContext<D>;

  constructor(context: NegotiationContext<D>) {
    this.#context = context;
    const { state, turn } = context;
    if (state.pausedUntilMs !== null && state.pausedUntilMs <= turn.nowMs) state.pausedUntilMs = null;
    expireTenders(context);
    markOverduePledges(context);
  }

  /** @throws UnreadableMessageError if the message's task or items do not fit the domain's schemas. */
  receive(message: Message): Consequence<D> | null {
    const { doubt, firstSerial } = peerOf(this.#context.state, message.from);
    if (isHandshake(message)) return message.serial < firstSerial ? null : route(this.#context, message);
    if (doubt || message.serial < firstSerial) return null;
    // The peer remembers a plan that we do not, so stored state has been lost.
    if (message.heard > this.#context.state.planVersion) {
      this.#context.turn.note('a peer knows of later state than is stored; reconciling', {
        peer: message.from,
      });
      takeRestoration(this.#context, { epoch: Math.ceil(this.#context.turn.nowMs), backupMs: 0, crew: [] });
      return null;
    }
    hear(this.#context, message);
    expireTenders(this.#context);
    return route(this.#context, message);
  }

  /** For every input: it attends to starts, restores and overrides. `peers` are those that the scenario names now. */
  takeControl(input: Input<unknown, unknown>, peers: readonly string[]): Consequence<D> | null {
    if (input.type === 'start') meetPeers(this.#context, peers);
    if (input.type === 'restored') takeRestoration(this.#context, input);
    return input.type === 'override' ? overrideAward(this.#context, input) : null;
  }

  /** While it is away, the agent has nobody to call. */
  setAway(isAway: boolean): void {
    setAway(this.#context, isAway);
  }

  isApartFrom(peer: string): boolean {
    return isApartFrom(this.#context.state, peer);
  }

  /** Past work may yet change, so it is not to be archived. */
  isReconciling(): boolean {
    return presentPeers(this.#context.state).some(([, peer]) => peer.doubt !== null);
  }

  /** What waits for a price, the most urgent first. */
  questions(): Question<D>[] {
    for (const call of this.#context.state.calls) advanceCall(this.#context, call);
    return questionsOf(this.#context.state);
  }

  /** A definitive bid must be priced against the current plan; a pre-bid may name an older `basis`. */
  bid(question: BidQuestion<D>, quote: Quote<D> | null, basis = this.#context.state.planVersion): void {
    const tender = this.#context.state.tenders.find(({ id }) => id === question.negotiation);
    if (tender?.turn === question.turn && tender.phase === question.kind)
      answer(this.#context, tender, quote, basis);
  }

  appraise(question: AppraisalQuestion<D>, appraisal: Appraisal<D> | null): void {
    const call = this.#context.state.calls.find(({ id }) => id === question.negotiation);
    if (call?.appraising === question.peer) decide(this.#context, call, appraisal);
  }

  /** An unconfirmed award does not count, so that it stops no other call. */
  isCalling(need: string): boolean {
    return this.#context.state.calls.some((call) => call.need === need && !call.award?.unconfirmed);
  }

  /** Whether someone could be asked about `need` now. */
  mayCall(need: string): boolean {
    return this.#context.state.pausedUntilMs === null && !this.isCalling(need) && !this.isExhausted(need);
  }

  /** Whether every peer that answers has turned `need` down at the present plans. */
  isExhausted(need: string): boolean {
    return this.peersToAsk(need).length === 0;
  }

  /** Those to whom a call for `need` would go now. */
  peersToAsk(need: string): string[] {
    return peersToAsk(this.#context, need);
  }

  /** The task must leave out whatever `holds()` shows as unconfirmed. */
  call(need: string, task: D['task']): void {
    openCall(this.#context, need, new Map(peersToAsk(this.#context, need).map((peer) => [peer, task])));
  }

  /** Like `call`, with a task for each peer. One that gets none counts as having refused. False if all do. */
  callEach(need: string, taskFor: (peer: string) => D['task'] | undefined): boolean {
    const { state } = this.#context;
    const tasks = new Map<string, D['task']>();
    for (const id of peersToAsk(this.#context, need)) {
      const task = taskFor(id);
      if (task === undefined)
        recordRefusal(state, id, need, state.planVersion, peerOf(state, id).planVersion);
      else tasks.set(id, task);
    }
    if (tasks.size > 0) openCall(this.#context, need, tasks);
    return tasks.size > 0;
  }

  /** There is nothing to ask for under `need` until a plan changes. */
  dismiss(need: string): void {
    const { state } = this.#context;
    for (const [id, peer] of Object.entries(state.peers)) {
      if (!hasRefused(state, peer, need)) recordRefusal(state, id, need, state.planVersion, peer.planVersion);
    }
  }

  /** The next call under `need` asks something new, so earlier refusals do not count against it. */
  renew(need: string): void {
    for (const { refusals } of Object.values(this.#context.state.peers)) delete refusals[need];
  }

  /** Calls that open together mostly spoil each other's prices, so an agent waits for quiet, then a little more. */
  isOurTurn(): boolean {
    const { state } = this.#context;
    if (this.isEngaged()) return false;
    if (!state.hasWaited) pause(this.#context, TURN_TAKING_MS);
    state.hasWaited = true;
    return state.pausedUntilMs === null;
  }

  /** Until `decideJoint`, every call is a part of one deal that stands or falls whole. */
  openJoint(): void {
    openJoint(this.#context);
  }

  /** Calls these peers, each with its task, whatever they have said before. A `binding` call skips the pre-bids. */
  callOn(tasks: ReadonlyMap<string, D['task']>, need: string, binding?: boolean): void {
    openCall(this.#context, need, tasks, binding);
  }

  /** Only once all its calls have closed. */
  decideJoint(outcome: 'final' | 'void'): void {
    decideJoint(this.#context, outcome);
  }

  /** Asks each peer for a binding price for its part. The agent then calls `advanceChain` in every turn. */
  openChain(tasksFor: (id: string) => ReadonlyMap<string, D['task']>): void {
    openChain(this.#context, tasksFor);
  }

  /** `priceOwn` is called once, when all have bid. The consequence is the agent's own part of a final chain. */
  advanceChain(priceOwn: (bids: Bid<D['item']>[]) => Appraisal<D> | null): Final<D> | null {
    this.#advanceCalls();
    const bids = bidsOnChain(this.#context);
    if (bids) appraiseChain(this.#context, priceOwn(bids));
    return concludeChain(this.#context);
  }

  /** Those who have turned `need` down, as opposed to being busy or silent. */
  refusersOf(need: string): string[] {
    const { state } = this.#context;
    return Object.entries(state.peers).flatMap(([id, peer]) => (hasRefused(state, peer, need) ? id : []));
  }

  /** Those who answered when they were last spoken to. */
  reachablePeers(): string[] {
    return presentPeers(this.#context.state).flatMap(([id, { silent, doubt, reminders }]) =>
      silent || doubt || reminders > 1 || this.isApartFrom(id) ? [] : id,
    );
  }

  /** No pause is running, and every notice has been acknowledged. */
  isClear(): boolean {
    const { pausedUntilMs, peers } = this.#context.state;
    return pausedUntilMs === null && Object.values(peers).every(({ unnoted }) => unnoted.length === 0);
  }

  publish(peer: string, content: D['bulletin']): void {
    post(this.#context, peer, (notice) => ({ type: 'Bulletin', notice, content }));
  }

  isEngaged(): boolean {
    return isEngaged(this.#context.state);
  }

  holds(): Hold[] {
    return holdsOf(this.#context.state);
  }

  /** For any change of plan or data outside a deal. Peers are told, and failed calls are tried again. */
  planChanged(): void {
    this.#context.state.planVersion += 1;
  }

  /** For when an event undoes what our prices rest on. A later accept is answered `Lapsed`. */
  withdrawDefinitiveBids(): void {
    withdrawDefinitiveBids(this.#context);
  }

  release(commitment: string, reason: string): void {
    release(this.#context, commitment, reason);
  }

  /** For commitments that have been kept, which neither side will release. The peer forgets them likewise. */
  forget(isKept: (commitment: Commitment<D['item']>) => boolean): void {
    forget(this.#context, isKept);
  }

  /** Whether the agent has had such a commitment with the peer, or may have forgotten one. */
  mayHaveDealt(peer: string, isIt: (item: D['item']) => boolean): boolean {
    const isWhole = peerOf(this.#context.state, peer).keptSince === null;
    return !isWhole || ledgerWith(this.#context, peer).some(({ item }) => isIt(item));
  }

  /** By commitment id: what its receiver, and nobody else, should know of how it will be kept. */
  shareDetails(details: ReadonlyMap<string, string>): void {
    shareDetails(this.#context, details);
  }

  #advanceCalls(): void {
    for (const call of this.#context.state.calls) {
      advanceCall(this.#context, call);
      chaseAward(this.#context, call);
    }
  }

  /** A new plan version sets every peer calling. While `defersNews`, they hear of it only with the slow repeats. */
  finishTurn(defersNews = false): void {
    this.#advanceCalls();
    if (this.isEngaged()) this.#context.state.hasWaited = false;
    remindPeers(this.#context, defersNews);
  }
}
