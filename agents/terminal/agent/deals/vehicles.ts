import type { TerminalPlan } from '../../model/index.ts';
import type { Loan, View } from '../book.ts';
import { draftOf, replanned } from '../problem-of.ts';
import { marginOf, workFor } from '../terminal.ts';
import type { Period, TaskFor } from './contract.ts';

const MOST_PERIODS = 4;

/** One seed for all, so that a period is worth the same when it is called for and when it is accepted. */
const SEED = 1;

export const withLoan = (view: View, loan: Loan): View => ({
  ...view,
  book: { ...view.book, loans: [...view.book.loans, loan] },
});

/** The terminal's plan with one more loan, and the rise in its cost. */
export function planWithLoan(view: View, loan: Loan): { plan: TerminalPlan; rise: number } {
  const after = withLoan(view, loan);
  const plan = replanned(after, {
    seed: SEED,
    work: workFor(after.terminal, after.book.archived.until, 'price'),
  });
  return { plan, rise: draftOf(after, plan).cost - draftOf(view).cost };
}

const borrowed = (start: number, end: number): Loan => ({ peer: '', role: 'borrower', start, end });

/** The spells in which one more vehicle would be in use, longest first, and one period that spans them all. */
function periodsOfNeed(view: View, until: number): Period[] {
  const { problem, vehicleLoans } = view.terminal;
  const start = view.minute < 0 ? 0 : view.minute + vehicleLoans.minutes;
  const { plan } = planWithLoan(view, borrowed(start, Math.max(start, problem.horizon)));
  const longestTrip = Math.max(...problem.destinations.map(({ roundTripMinutes }) => roundTripMinutes));
  const spells: Period[] = [];
  for (const [place, free] of draftOf(view, plan).usage.vehicles.entries()) {
    const minute = view.book.archived.until + place;
    if (free >= 0 || minute < start) continue;
    const last = spells.at(-1);
    if (last && minute <= last.end + 2 * vehicleLoans.minutes + longestTrip / 2) last.end = minute + 1;
    else if (minute < until) spells.push({ type: 'vehicle', start: minute, end: minute + 1 });
  }
  const [first, last] = [spells[0], spells.at(-1)];
  const whole = first && last && first !== last ? [{ ...first, end: last.end }] : [];
  return [
    ...whole,
    ...spells.sort((one, other) => other.end - other.start - (one.end - one.start)).slice(0, MOST_PERIODS),
  ];
}

/** Periods that start before `until`, each with what a borrowed vehicle would save in it. */
export function requestVehicles(view: View, until: number): TaskFor<'vehicles'>['options'] {
  const { terminal } = view;
  return periodsOfNeed(view, until)
    .map((period) => ({
      ...period,
      worth: -planWithLoan(view, borrowed(period.start, period.end)).rise,
    }))
    .filter(({ worth }) => worth > terminal.vehicleLoans.cost + marginOf(terminal));
}

/** The period in which a loan saves the two terminals most. Its price includes the cost of the loan. */
export function chooseLoan(view: View, peer: string, options: TaskFor<'vehicles'>['options']) {
  const { terminal, minute } = view;
  const { cost, minutes } = terminal.vehicleLoans;
  if (terminal.problem.fleet === undefined) return null;
  const offers = options
    .filter(({ start, end }) => start < end && (minute < 0 || start - minutes >= minute))
    .map(({ start, end, worth }) => {
      const loan: Loan = { peer, role: 'lender', start, end };
      const { plan, rise } = planWithLoan(view, loan);
      const overdraws = draftOf(withLoan(view, loan), plan).usage.excess > draftOf(view).usage.excess;
      return { loan, plan, worth, price: overdraws ? Infinity : rise + cost };
    })
    .filter(({ worth, price }) => worth > price);
  return offers.sort((one, other) => other.worth - other.price - (one.worth - one.price))[0] ?? null;
}
