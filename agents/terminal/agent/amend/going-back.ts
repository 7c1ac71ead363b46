import { detach } from '@parley/protocol';
import { evaluate, type TerminalPlan } from '../../model/index.ts';
import { type Book, isSame, type View } from '../book.ts';
import { withDepartures } from '../changes.ts';
import { slotKeyOf } from '../facts.ts';
import { endLoans, loansBeyond } from '../loans.ts';
import { problemOf } from '../problem-of.ts';
import type { TerminalContext } from '../terminal-context.ts';
import { type Checkpoint, withMoves } from './checkpoint.ts';
import { leftBy } from './correct-past.ts';

/*
 * One change may move departures all along the links, by repairs and by deals. So every terminal that hears of it
 * notes what it moves from then on, and goes back on that when the change is undone.
 */

const MOST_CHECKPOINTS = 8;

const breachesOf = ({ terminal, book }: Omit<View, 'minute'>): string[] =>
  evaluate(problemOf(terminal, book), book.plan).violations.map(({ message }) => message);

export function addCheckpoint(
  context: TerminalContext,
  names: Pick<Checkpoint, 'mark' | 'change'>,
  before = context.view,
) {
  const { state } = context;
  const { book, minute } = before;
  const isExact = state.drafted && !state.upset;
  const added = { ...names, minute, isExact, loans: book.loans, breaches: breachesOf(before), moves: [] };
  state.checkpoints = [...detach(state.checkpoints), added].slice(-MOST_CHECKPOINTS);
  state.goal = null;
}

function planBefore({ terminal }: TerminalContext, book: Book, moves: Checkpoint['moves']): TerminalPlan {
  const slots = new Map(book.plan.departures.map((each) => [slotKeyOf(each), each]));
  const frozen = new Set(book.frozen.map(slotKeyOf));
  for (const { key, from } of moves) {
    if (from) slots.set(key, from);
    else if (!frozen.has(key)) slots.delete(key);
  }
  return withDepartures(problemOf(terminal, book), [...slots.values()]);
}

/** The book without the moves and loans that followed a checkpoint, as far as they are still to come. */
export function goneBack(context: TerminalContext, book: Book, mark: string): Book {
  const { state, turn } = context;
  const all = detach(state.checkpoints);
  const place = all.findLastIndex((each) => each.mark === mark);
  const [previous, own, later] = [all[place - 1], all[place], all.slice(place + 1)];
  if (!own) return book;
  state.checkpoints = [
    ...all.slice(0, Math.max(0, place - 1)),
    ...(previous ? [{ ...previous, moves: withMoves(previous.moves, own.moves) }] : []),
    ...later.map((each) => ({ ...each, isExact: false })),
  ];
  const movedAgain = new Set(later.flatMap(({ moves }) => moves.map(({ key }) => key)));
  const plan = planBefore(
    context,
    book,
    own.moves.filter(({ key }) => !movedAgain.has(key)),
  );
  state.goal = own.isExact && later.length === 0 ? { plan, breaches: own.breaches } : null;
  const departures = [
    ...leftBy(book, turn.minute),
    ...plan.departures.filter(({ time }) => time >= turn.minute),
  ];
  const loans = loansBeyond(later[0]?.loans ?? book.loans, own.loans);
  return endLoans(context, { ...book, plan: { departures } }, loans, 'the change that led to it is undone');
}

/** Null while the goal would alter the past or break a rule. */
export function bookAtGoal(context: TerminalContext): Book | null {
  const [goal, { book, minute }] = [detach(context.state.goal), context.view];
  if (!goal) return null;
  const reached = { ...book, plan: goal.plan };
  const isPossible =
    isSame(leftBy(reached, minute), leftBy(book, minute)) &&
    breachesOf({ terminal: context.terminal, book: reached }).every((message) =>
      goal.breaches.includes(message),
    );
  return isPossible ? reached : null;
}
