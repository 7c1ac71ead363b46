import { type Commitment, detach } from '@parley/protocol';
import { frozenBeside } from './amend/take-event.ts';
import { type Book, isSame, type Loan, type View } from './book.ts';
import type { Move, Period } from './deals/contract.ts';
import { draftOf } from './problem-of.ts';
import type { TerminalContext } from './terminal-context.ts';

export const loansIn = (commitments: readonly Commitment<Move | Period>[]): Loan[] =>
  commitments.flatMap(({ peer, item, role }) =>
    item.type === 'vehicle'
      ? { peer, role: role === 'provider' ? 'lender' : 'borrower', start: item.start, end: item.end }
      : [],
  );

export const describeLoan = ({ role, peer, start, end }: Loan): string =>
  `vehicle ${role === 'lender' ? 'lent to' : 'borrowed from'} ${peer} from minute ${start} to ${end}`;

/** Once its vehicle is on the way, a loan stands. */
export const hasBegun = ({ terminal, minute }: Omit<View, 'book'>, { start }: Pick<Loan, 'start'>): boolean =>
  minute >= 0 && start - terminal.vehicleLoans.minutes < minute;

/** Two loans may be alike, and each of `others` then stands for one. */
export function loansBeyond(loans: readonly Loan[], others: readonly Loan[]): Loan[] {
  const rest = [...loans];
  for (const loan of others) {
    const place = rest.findIndex((each) => isSame(each, loan));
    if (place >= 0) rest.splice(place, 1);
  }
  return rest;
}

export const withoutLoans = ({ terminal, book }: Omit<View, 'minute'>, ended: readonly Loan[]): Book => ({
  ...book,
  loans: loansBeyond(book.loans, ended),
  frozen: ended
    .filter(({ role }) => role === 'borrower')
    .reduce((frozen, { start, end }) => frozenBeside(terminal.problem, frozen, start, end), book.frozen),
});

/** Releases those that have not begun, which tells the other terminal. */
export function endLoans(context: TerminalContext, book: Book, loans: readonly Loan[], reason: string): Book {
  const { state, negotiator, view } = context;
  const ended = loans.filter((loan) => {
    const commitment = detach(state.dealings.commitments).find((each) => isSame(loansIn([each]), [loan]));
    if (!commitment || hasBegun(view, loan)) return false;
    negotiator.release(commitment.id, reason);
    return true;
  });
  return ended.length === 0 ? book : withoutLoans({ ...view, book }, ended);
}

/** The borrowed vehicles that the plan does without. */
export function spareLoans(view: View): Loan[] {
  const spare: Loan[] = [];
  const shortageWithout = (loans: readonly Loan[]) =>
    draftOf({ ...view, book: { ...view.book, loans: loansBeyond(view.book.loans, loans) } }).usage.excess;
  for (const loan of view.book.loans) {
    if (
      loan.role === 'borrower' &&
      !hasBegun(view, loan) &&
      shortageWithout([...spare, loan]) <= shortageWithout([])
    )
      spare.push(loan);
  }
  return spare;
}

/** A lent vehicle for want of which the terminal's own plan breaks a hard rule. */
export function missedLoan(view: View): Loan | undefined {
  const lent = view.book.loans.filter((loan) => loan.role === 'lender' && !hasBegun(view, loan));
  if (lent.length === 0) return undefined;
  const bestWithout = (loans: readonly Loan[]) => {
    const draft = draftOf({
      ...view,
      book: { ...view.book, tariffs: {}, loans: loansBeyond(view.book.loans, loans) },
    });
    const { cost } = draft;
    for (const place of draft.lines.keys()) draft.retime(place, { from: 0, until: Infinity });
    return Math.min(cost, draft.cost) / draft.model.penalty;
  };
  const present = bestWithout([]);
  const helps = (loans: readonly Loan[]) => bestWithout(loans) < present - 0.5;
  // It may take more than one to help at all.
  return lent.findLast((loan) => helps([loan])) ?? (helps(lent) ? lent.at(-1) : undefined);
}
