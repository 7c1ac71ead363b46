import type { ChangeMethod, Effect } from '@parley/department';
import type { Book, View } from '../book.ts';
import type { TerminalEvent } from '../events.ts';
import type { TerminalData } from '../terminal.ts';
import { dataSince, terminalKeyOf } from './data-parts.ts';
import { describeRevision } from './describe-revision.ts';
import { addedFrom, findRevisionFault, withRevision } from './revise.ts';
import { type Amended, withEvent, withoutEvent } from './take-event.ts';

/** A person's change, as one terminal is to plan for it. */
export interface Amendment {
  readonly id: string;
  readonly type: TerminalEvent['type'] | 'revise';
  readonly isUndone: boolean;
  readonly cause: string;
  readonly before: View;
  readonly book: Book;
  /** From this minute on there is no timetable yet. */
  readonly freshFrom: number | null;
}

/** `amend` gets the book with the change in it. A terminal's agent and the central planner each plan in their own way. */
export function terminalChanges<Context extends { readonly view: View }>(
  amend: (context: Context, amendment: Amendment) => void,
): ChangeMethod<Context, TerminalData, TerminalEvent> {
  function effectOf(
    context: Context,
    head: Pick<Amendment, 'id' | 'type' | 'isUndone'>,
    outcome: Amended | Effect,
  ): Effect {
    if (!('book' in outcome)) return outcome;
    const { book, cause, ...effect } = outcome;
    amend(context, { ...head, cause, before: context.view, book, freshFrom: null });
    return effect;
  }
  return {
    keyOf: terminalKeyOf,
    take: (context, taken) =>
      effectOf(
        context,
        { id: taken.id, type: taken.event.type, isUndone: false },
        withEvent(context.view, taken),
      ),
    undo: (context, { id, event }) =>
      effectOf(context, { id, type: event.type, isUndone: true }, withoutEvent(context.view, id)),
    openPartOf: ({ view }, data) => dataSince(data, view.book.archived.until),
    faultIn: ({ view }, { after }) => findRevisionFault(view, after),
    revise(context, revision) {
      const { view } = context;
      const { id, isUndone } = revision;
      const before = { ...view, terminal: { ...view.terminal, ...revision.before } };
      const book = withRevision(before, revision);
      const cause = isUndone ? 'an edit of the data is taken back' : 'the data is edited';
      amend(context, { id, type: 'revise', isUndone, cause, before, book, freshFrom: addedFrom(revision) });
      return {
        did: describeRevision(revision, view.book, { ...view, book }),
        until: revision.after.problem.horizon,
      };
    },
  };
}
