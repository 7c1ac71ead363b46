import { addToSequel, closeSequel, movesBetween } from '@parley/department';
import { type Deal, detach, meritOf, type Turn, withDeal } from '@parley/protocol';
import { greatest } from 'd3-array';
import { wardChanges } from '../changes/ward-changes.ts';
import type { Slot, Task } from '../loan-contract.ts';
import { appraise } from '../manager.ts';
import { quoteRestOfShift, restOfShiftTask } from '../rest-of-shift.ts';
import type { Change, WardState } from '../state.ts';
import { takeDeal, takeRelease } from '../take-news.ts';
import { hasChangedSince, joinSequels } from '../undo/follow-ups.ts';
import { goBack } from '../undo/go-back.ts';
import { appraiseUnwinding, quoteUnwinding, unwindingTask } from '../undo/unwinding.ts';
import { closeWay } from '../undo/way-back.ts';
import type { Ward } from '../ward.ts';
import { policyOf } from '../ward-agent.ts';
import { WardContext } from '../ward-context.ts';

export interface Books {
  /** Each as it would be under negotiation, so that a change means the same under every strategy. */
  wards: WardState[];
  dealsMade: number;
}

/** All wards during one turn of the central planner. What one would tell another is done directly. */
export class Hospital {
  readonly wards: readonly WardContext[];

  constructor(
    setups: readonly Ward[],
    private readonly books: Books,
    turn: Omit<Turn, 'solve'>,
  ) {
    this.wards = books.wards.map((state, place) => {
      const setupFor = ({ data }: WardState) =>
        ({ ...setups[place], roster: undefined, ...(detach(data) as object) }) as Ward;
      const ward = setupFor(state);
      return new WardContext(
        setupFor,
        state,
        turn,
        state.dealings,
        { self: ward.id, plain: true, ...policyOf(ward) },
        [],
      );
    });
  }

  ward(id: string): WardContext | undefined {
    return this.wards.find(({ ward }) => ward.id === id);
  }

  nextDealId(): string {
    this.books.dealsMade += 1;
    return `central#${this.books.dealsMade}`;
  }

  /** Runs `work`, and adds what it has done to the wards' loans to their histories. */
  recording(work: () => void): void {
    const ledgers = this.wards.map(({ state }) => detach(state.dealings.commitments));
    work();
    for (const [place, { state, turn }] of this.wards.entries()) {
      const moves = movesBetween(ledgers[place] ?? [], detach(state.dealings.commitments), ({ id }) => id);
      addToSequel(state, turn.minute, 'deals', moves);
    }
  }

  closeSequels(): void {
    for (const context of this.wards)
      closeSequel(wardChanges, context, context.state, context.ward.id, context.turn);
  }

  /** Releases and names reach the other side. */
  deliverNotices(): void {
    for (const { state } of this.wards) {
      for (const [id, peer] of Object.entries(state.dealings.peers)) {
        const other = this.ward(id);
        if (!other || peer.unnoted.length === 0) continue;
        const loans = () => other.state.dealings.commitments;
        for (const notice of peer.unnoted.splice(0).map(detach)) {
          for (const { commitment, detail } of notice.type === 'Details' ? notice.details : [])
            Object.assign(loans().find((loan) => loan.id === commitment) ?? {}, { detail });
          const place =
            notice.type === 'Release' ? loans().findIndex((loan) => loan.id === notice.commitment) : -1;
          const [commitment] = place < 0 ? [] : loans().splice(place, 1);
          if (commitment) takeRelease(other, { type: 'released', commitment, reason: '' });
        }
      }
    }
  }

  /**
   * One solve may move wards that no loan links to the trouble. So if nothing else has happened anywhere since the
   * change that is undone, every ward goes back.
   */
  followUndo(department: string, id: string): void {
    const origin = this.ward(department);
    const undone = origin?.state.changes.findLast((change) => change.id === id);
    if (!undone?.isUndone || 'undid' in undone) return;
    if (this.wards.some(({ state }) => hasChangedSince(detach(state.changes), undone.minute))) return;
    for (const context of this.wards.filter((other) => other !== origin)) {
      const view = context.view();
      const sequels = view.state.otherSequels?.filter(({ minute }) => minute === undone.minute) ?? [];
      const retraction = {
        forced: [],
        nurses: [],
        days: [],
        minute: undone.minute,
        cause: `${id} is undone`,
      };
      if (sequels.length > 0 && !view.state.wayBack)
        goBack(context, view, { ...joinSequels(sequels), isAlone: true }, retraction);
    }
  }

  /** Unwinds the loans of changes that are undone, and finds nurses for shifts that are under way. */
  dealDirectly(): void {
    this.recording(() => this.deliverNotices());
    const isUnwinding = (caller: WardContext) =>
      this.wards.some((called) => this.#deal(caller, [called], unwindingTask(caller, called.ward.id)));
    while (this.wards.some(isUnwinding));
    for (const caller of this.wards) {
      closeWay(caller);
      const peers = this.wards.filter(({ ward }) => caller.ward.peers.includes(ward.id));
      while (caller.state.underWay.length > 0 && this.#deal(caller, peers, restOfShiftTask(caller)));
      if (caller.state.underWay.length > 0) caller.state.underWay = [];
    }
  }

  #deal(caller: WardContext, peers: readonly WardContext[], task: Task | null | undefined): boolean {
    if (!task) return false;
    const { unwinding } = task;
    const head = { negotiation: this.nextDealId(), turn: 0, task };
    const question = {
      ...head,
      kind: 'definitiveBid',
      peer: caller.ward.id,
      toBeat: null,
      earlier: null,
    } as const;
    const quotes = peers.flatMap((called) => {
      const quote = unwinding
        ? quoteUnwinding(called, question, unwinding)
        : quoteRestOfShift(called, question);
      return quote && meritOf(quote.bid) > 0 ? [{ called, ...quote }] : [];
    });
    const best = greatest(quotes, ({ bid }) => meritOf(bid));
    if (!best) return false;
    const { called, bid } = best;
    const offer = { ...head, kind: 'appraisal', peer: called.ward.id, bid } as const;
    const own = unwinding
      ? appraiseUnwinding(caller, offer, unwinding)
      : appraise(caller.viewFor(task), offer, { edits: [], planVersion: 0 });
    if (!own) return false;
    this.recording(() => {
      close(
        called,
        { negotiation: head.negotiation, peer: caller.ward.id, side: 'contractor', bid },
        best.change,
      );
      close(
        caller,
        { negotiation: head.negotiation, peer: called.ward.id, side: 'manager', bid },
        own.change,
      );
      this.deliverNotices();
    });
    return true;
  }
}

function close(context: WardContext, deal: Deal<Slot>, { summary: _, ...change }: Change): void {
  const { dealings } = context.state;
  dealings.commitments = withDeal(dealings.commitments, deal);
  takeDeal(context, change, deal.peer);
}
