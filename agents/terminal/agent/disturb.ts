import { detach } from '@parley/protocol';
import type { Book, View } from './book.ts';
import type { TerminalContext } from './terminal-context.ts';
import { type Trouble, upsetAfter } from './upset.ts';

/** Takes a book whose plan may no longer fit. A repair that is under way starts again. */
export function disturb(context: TerminalContext, before: View, book: Book, trouble: Trouble): void {
  const { state } = context;
  state.upset = upsetAfter(detach(state.upset), before, { ...context.view, book }, trouble);
  state.repair = null;
  context.adopt(book);
}
