import { Liaison } from '@parley/coordination';
import { Negotiator, plain, type Turn } from '@parley/protocol';
import type { Book, Situation } from './book.ts';
import { contractSchemas } from './deals/contract.ts';
import type { TerminalJob } from './solve-job.ts';
import type { Purpose, TerminalDomain, TerminalState } from './state.ts';
import { marginOf, type Terminal } from './terminal.ts';

/** One terminal during one turn. */
export class Office {
  readonly negotiator: Negotiator<TerminalDomain>;
  readonly liaison: Liaison;
  /** Its neighbours must be told before the turn ends. */
  hasNewBook = false;

  constructor(
    readonly terminal: Terminal,
    readonly state: TerminalState,
    readonly turn: Turn<TerminalJob>,
  ) {
    const policy = {
      self: terminal.id,
      plain: terminal.plain,
      margin: marginOf(terminal),
      favour: () => 0,
      schemas: contractSchemas,
    };
    this.negotiator = new Negotiator({ state: state.dealings, policy, turn });
    this.liaison = new Liaison(terminal.coordinator, state.counsel, turn);
  }

  get situation(): Situation {
    return { terminal: this.terminal, book: plain(this.state.book), minute: this.turn.minute };
  }

  adopt(book: Book): void {
    this.state.book = book;
    this.state.bookVersion += 1;
    this.hasNewBook = true;
    this.negotiator.withdrawDefinitiveBids();
    this.negotiator.planChanged();
  }

  seed(): number {
    return Math.floor(this.turn.random() * 2 ** 31);
  }

  start(purpose: Purpose, job: TerminalJob, work: number): void {
    const { state, turn } = this;
    state.jobsStarted += 1;
    state.job = { id: state.jobsStarted, purpose, bookVersion: state.bookVersion, minute: turn.minute };
    turn.solve(state.jobsStarted, job, work);
  }
}
