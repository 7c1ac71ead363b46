import type { Trouble } from '@parley/coordination';
import type { Arrival, Slot } from '../model/index.ts';
import { type Book, EMPTY_BOOK } from './book.ts';
import { callKeyOf, callOf, type Reported } from './facts.ts';
import type { TerminalState } from './state.ts';
import type { Terminal } from './terminal.ts';
import { upsetAfter } from './upset.ts';

interface FirstBook extends Pick<Book, 'plan' | 'frozen' | 'loans' | 'feeds' | 'tariffs'> {
  /** By place in the data file's arrivals: the minute at which they now come. */
  readonly late: Readonly<Record<number, number>>;
  readonly surges: readonly Arrival[];
  readonly blockages: readonly { readonly from: string; readonly start: number; readonly end: number }[];
  readonly pins: readonly Slot[];
}

/** News that was being planned for lay in the book of a draft or a repair. */
interface FirstState extends Pick<TerminalState, 'dealings'> {
  readonly book: FirstBook;
  readonly draft: FirstBook | null;
  readonly repair: { readonly book: FirstBook; readonly causes: string[]; readonly trouble: Trouble } | null;
}

function bookFrom({ late, surges, blockages, pins, ...kept }: FirstBook, { problem }: Terminal): Book {
  const delays = problem.arrivals.flatMap((arrival, place): [string, Reported][] => {
    const minutes = (late[place] ?? 0) - arrival.time;
    return minutes > 0 ? [[callKeyOf(arrival), { type: 'delay', calls: [callOf(arrival)], minutes }]] : [];
  });
  const reported: Reported[] = [
    ...new Map(delays).values(),
    ...surges.map((each) => ({ ...each, type: 'surge' as const })),
    ...blockages.map((each) => ({ ...each, type: 'blockage' as const })),
    ...pins.map((each) => ({ ...each, type: 'pin' as const })),
  ];
  return { ...EMPTY_BOOK, ...kept, facts: reported.map((each) => ({ ...each, id: '', minute: -1 })) };
}

/** Format 1 forgot a loan as soon as the clock moved. It must be in the ledger to be released. */
function withLoansInLedger(dealings: FirstState['dealings']): FirstState['dealings'] {
  const isLoan = ({ commitment }: { commitment: { item: unknown } }) =>
    Object(commitment.item).type === 'vehicle';
  const peers = Object.entries(dealings.peers);
  const loans = peers.flatMap(([, { kept }]) => kept.filter(isLoan).map(({ commitment }) => commitment));
  return {
    ...dealings,
    commitments: [...(loans as typeof dealings.commitments), ...dealings.commitments],
    peers: Object.fromEntries(
      peers.map(([id, peer]) => [id, { ...peer, kept: peer.kept.filter((each) => !isLoan(each)) }]),
    ),
  };
}

export function migrateTerminal(older: unknown, from: number, terminal: Terminal): object {
  if (from !== 1) return older as object;
  const { draft, repair, ...state } = older as FirstState;
  const before = { terminal, book: bookFrom(state.book, terminal), minute: repair?.trouble.minute ?? -1 };
  const book = bookFrom(repair?.book ?? draft ?? state.book, terminal);
  const planned =
    (repair || draft) && upsetAfter(null, before, { ...before, book }, { cause: '', freshFrom: draft && 0 });
  return {
    ...state,
    dealings: withLoansInLedger(state.dealings),
    book,
    links: terminal.links,
    upset: planned && { ...planned, causes: repair?.causes ?? [] },
    repair: null,
    isUntold: false,
    checkpoints: [],
    goal: null,
  };
}
