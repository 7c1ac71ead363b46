import { DepartmentContext, movesBetween, type Trial } from '@parley/department';
import { detach } from '@parley/protocol';
import type { Departure } from '../model/index.ts';
import { withMoves } from './amend/checkpoint.ts';
import type { Book, View } from './book.ts';
import type { TerminalEvent } from './events.ts';
import { slotKeyOf } from './facts.ts';
import type { TerminalJob } from './solve-job.ts';
import type { Need, TerminalDomain, TerminalState } from './state.ts';
import type { Terminal, TerminalData } from './terminal.ts';

export interface TerminalTypes {
  setup: Terminal;
  data: TerminalData;
  slot: Departure;
  state: TerminalState;
  event: TerminalEvent;
  domain: TerminalDomain;
  job: TerminalJob;
  purpose: { readonly type: 'draft' } | Trial | { readonly type: 'call'; readonly need: Need };
}

export class TerminalContext extends DepartmentContext<TerminalTypes> {
  get terminal(): Terminal {
    return this.setup;
  }

  /** News that the book does not show yet raises the plan version, and spoils no job. */
  override get revision(): number {
    return this.state.bookVersion;
  }

  get view(): View {
    return { terminal: this.terminal, book: detach(this.state.book), minute: this.turn.minute };
  }

  adopt(book: Book): void {
    const moves = movesBetween(this.view.book.plan.departures, book.plan.departures, slotKeyOf);
    const last = this.state.checkpoints.at(-1);
    if (last && moves.length > 0) last.moves = withMoves(detach(last.moves), moves);
    this.noteMoves(moves);
    this.state.book = book;
    this.state.bookVersion += 1;
    this.state.isUntold = true;
    this.planChanged();
  }
}
