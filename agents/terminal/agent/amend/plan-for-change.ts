import { BEFORE_START, detach } from '@parley/protocol';
import { allowanceOf } from '../allowance.ts';
import { disturb } from '../disturb.ts';
import { slotKeyOf } from '../facts.ts';
import { passOn } from '../neighbours.ts';
import type { TerminalContext } from '../terminal-context.ts';
import type { Amendment } from './change-method.ts';
import { addCheckpoint, goneBack } from './going-back.ts';

function takenBack(context: TerminalContext, { id, book }: Amendment) {
  const { state, terminal } = context;
  const checkpoint = detach(state.checkpoints).findLast(({ change }) => change === id);
  if (!checkpoint) {
    // It is older than them all, so it was in force at each.
    for (const each of state.checkpoints) each.isExact = false;
    state.goal = null;
    return book;
  }
  const { mark, moves } = checkpoint;
  passOn(context, { mark, isUndone: true, via: [terminal.id] });
  const moved = new Set(moves.map(({ key }) => key));
  return goneBack(
    context,
    { ...book, frozen: book.frozen.filter((slot) => !moved.has(slotKeyOf(slot))) },
    mark,
  );
}

/** The book shows the change at once. Its plan is repaired as soon as no binding price rests on it. */
export function planForChange(context: TerminalContext, amendment: Amendment): void {
  const { state, terminal, turn } = context;
  const { id, type, isUndone, cause, before, freshFrom } = amendment;
  if (!isUndone) {
    const mark = `${terminal.id}#${state.bookVersion}`;
    addCheckpoint(context, { mark, change: id }, before);
    passOn(context, { mark, isUndone, via: [terminal.id] });
  }
  const book = isUndone ? takenBack(context, amendment) : amendment.book;
  state.callsLeft = allowanceOf(terminal, freshFrom === null ? turn.minute : BEFORE_START);
  if (type === 'revise' && state.horizon.rolling) state.horizon.askingAt = turn.minute;
  disturb(context, before, book, {
    cause,
    freshFrom,
    mayRecall: isUndone || type === 'revise' || type === 'pin',
  });
}
