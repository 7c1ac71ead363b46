import { DepartmentContext, type Trial } from '@parley/department';
import { detach } from '@parley/protocol';
import type { Book, View } from './book.ts';
import type { TerminalEvent } from './events.ts';
import type { TerminalJob } from './solve-job.ts';
import type { Need, TerminalDomain, TerminalState } from './state.ts';
import type { Terminal, TerminalData } from './terminal.ts';

export interface TerminalTypes {
  setup: Terminal;
  data: TerminalData;
  slot: unknown;
  state: TerminalState;
  event: TerminalEvent;
  domain: TerminalDomain;
  job: TerminalJob;
  purpose: { readonly type: 'draft' } | Trial | { readonly type: 'call'; readonly need: Need };
}

export class TerminalContext extends DepartmentContext<TerminalTypes> {
  /** Its neighbours must be told before the turn ends. */
  hasNewBook = false;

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
    this.state.book = book;
    this.state.bookVersion += 1;
    this.hasNewBook = true;
    this.planChanged();
  }
}
