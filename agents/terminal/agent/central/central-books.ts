import type { Amendment } from '../amend/change-method.ts';
import { leftBy, withPastCorrected } from '../amend/correct-past.ts';
import { type Book, isSame, nightsOf, vehiclesOn } from '../book.ts';
import { hasBegun } from '../loans.ts';
import { outboundOf, type Terminal } from '../terminal.ts';

/** What the central planner knows of all terminals. Books go by the place of their terminal. */
export interface CentralBooks {
  readonly books: readonly Book[];
  /** Their plans allow for all that they hold. */
  readonly isPlanned: boolean;
  /** As they were before each of the last changes that are in force, oldest first. */
  readonly earlier: readonly {
    readonly change: string;
    readonly books: readonly Book[];
    readonly isPlanned: boolean;
  }[];
}

const MOST_EARLIER = 8;

/** Every book shows what the others send, and a corrected past is corrected down the links. */
export function withFeeds(terminals: readonly Terminal[], given: readonly Book[], minute: number): Book[] {
  const books = [...given];
  const links = terminals.flatMap((sender, place) =>
    outboundOf(sender).map((link) => ({ link, sender, place })),
  );
  // No passenger travels a link twice, so as many rounds reach the end of every line.
  for (const { link, sender, place } of links.flatMap(() => links)) {
    const next = terminals.findIndex(({ id }) => id === link.to);
    const [from, terminal, book] = [books[place], terminals[next], books[next]];
    if (!from || !terminal || !book) continue;
    const feeds = { ...book.feeds, [link.from]: vehiclesOn(from.plan, link) };
    const feedDays = { ...book.feedDays, [link.from]: nightsOf(sender, from).map(({ end }) => end) };
    if (!isSame([feeds, feedDays], [book.feeds, book.feedDays]))
      books[next] = withPastCorrected({ terminal, book, minute }, { ...book, feeds, feedDays });
  }
  return books;
}

/** The last change, undone before anything has left because of it, brings back the plans from before. */
export function booksAfter(
  terminals: readonly Terminal[],
  present: CentralBooks,
  amendment: Amendment,
): CentralBooks {
  const { id, type, isUndone, before, book } = amendment;
  const { minute } = before;
  const change = `${before.terminal.id} ${id}`;
  const place = terminals.findIndex((each) => each.id === before.terminal.id);
  const books = withFeeds(terminals, present.books.with(place, book), minute);
  const last = present.earlier.at(-1);
  const pastOf = (each: Book) => [leftBy(each, minute), each.loans.filter((loan) => hasBegun(before, loan))];
  if (isUndone && last?.change === change && isSame(last.books.map(pastOf), books.map(pastOf))) {
    const restored = books.map((each, index) => {
      const { plan, loans, feeds, tariffs } = last.books[index] ?? each;
      return { ...each, plan, loans, feeds, tariffs };
    });
    return { books: restored, isPlanned: last.isPlanned, earlier: present.earlier.slice(0, -1) };
  }
  // Vehicles are lent anew where the need or the means may have gone.
  const lendsAnew = isUndone || type === 'revise' || type === 'cancel';
  return {
    books: books.map((each) => ({
      ...each,
      loans: each.loans.filter((loan) => !lendsAnew || hasBegun(before, loan)),
    })),
    isPlanned: false,
    earlier: isUndone
      ? []
      : [...present.earlier, { change, books: present.books, isPlanned: present.isPlanned }].slice(
          -MOST_EARLIER,
        ),
  };
}
