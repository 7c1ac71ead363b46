import type { TerminalPlan } from '../../model/index.ts';
import { draftOf, type Loan, replanned, type Situation } from '../book.ts';
import { marginOf, workFor } from '../terminal.ts';
import type { Period, TaskFor } from './contract.ts';

const MOST_PERIODS = 4;

/** One seed for all, so that a period is worth the same when it is called for and when it is accepted. */
const SEED = 1;

export const withLoan = (situation: Situation, loan: Loan): Situation => ({
  ...situation,
  book: { ...situation.book, loans: [...situation.book.loans, loan] },
});

/** The terminal's plan with one more loan, and the rise in its cost. */
export function planWithLoan(situation: Situation, loan: Loan): { plan: TerminalPlan; rise: number } {
  const after = withLoan(situation, loan);
  const plan = replanned(after, { seed: SEED, work: workFor(after.terminal, 'price') });
  return { plan, rise: draftOf(after, plan).cost - draftOf(situation).cost };
}

const borrowed = (start: number, end: number): Loan => ({ peer: '', role: 'borrower', start, end });

/** The spells in which one more vehicle would be in use, longest first, and one period that spans them all. */
function periodsOfNeed(situation: Situation, until: number): Period[] {
  const { problem, vehicleLoans } = situation.terminal;
  const start = situation.minute < 0 ? 0 : situation.minute + vehicleLoans.minutes;
  const { plan } = planWithLoan(situation, borrowed(start, Math.max(start, problem.horizon)));
  const longestTrip = Math.max(...problem.destinations.map(({ roundTripMinutes }) => roundTripMinutes));
  const spells: Period[] = [];
  for (const [minute, free] of draftOf(situation, plan).usage.vehicles.entries()) {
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
export function requestVehicles(situation: Situation, until: number): TaskFor<'vehicles'>['options'] {
  const { terminal } = situation;
  return periodsOfNeed(situation, until)
    .map((period) => ({
      ...period,
      worth: -planWithLoan(situation, borrowed(period.start, period.end)).rise,
    }))
    .filter(({ worth }) => worth > terminal.vehicleLoans.cost + marginOf(terminal));
}

/** The period in which a loan saves the two terminals most. Its price includes the cost of the loan. */
export function chooseLoan(situation: Situation, peer: string, options: TaskFor<'vehicles'>['options']) {
  const { terminal, minute } = situation;
  const { cost, minutes } = terminal.vehicleLoans;
  if (terminal.problem.fleet === undefined) return null;
  const offers = options
    .filter(({ start, end }) => start < end && (minute < 0 || start - minutes >= minute))
    .map(({ start, end, worth }) => {
      const loan: Loan = { peer, role: 'lender', start, end };
      const { plan, rise } = planWithLoan(situation, loan);
      const overdraws =
        draftOf(withLoan(situation, loan), plan).usage.excess > draftOf(situation).usage.excess;
      return { loan, plan, worth, price: overdraws ? Infinity : rise + cost };
    })
    .filter(({ worth, price }) => worth > price);
  return offers.sort((one, other) => other.worth - other.price - (one.worth - one.price))[0] ?? null;
}
