import type { RepairRecord } from '@parley/department';
import type { Report } from '@parley/protocol';
import { cumsum } from 'd3-array';
import type { Evaluation, Slot, TerminalPlan, TerminalProblem } from '../model/index.ts';
import { evaluate } from '../model/index.ts';
import { type Book, type Loan, problemOf } from './book.ts';
import type { DealSummary, TerminalState } from './state.ts';
import type { Terminal } from './terminal.ts';

export interface TerminalReport extends Report {
  readonly initialPlan: TerminalPlan;
  readonly plan: TerminalPlan;
  readonly assumption?: string;
  readonly destinations: Evaluation['destinations'];
  /** By minute: the passengers who are waiting once its vehicles have left. */
  readonly queue: readonly number[];
  /** The named vehicles of the data file, each with the minute at which it is due. */
  readonly vehicles: readonly { readonly vehicle: string; readonly time: number }[];
  readonly pins: readonly Slot[];
  readonly frozen: readonly Slot[];
  readonly loans: readonly Loan[];
  readonly deals: readonly DealSummary[];
  readonly repairs: readonly RepairRecord[];
}

function queueOf({ horizon, arrivals }: TerminalProblem, { departures }: TerminalPlan): number[] {
  const changes = new Array<number>(horizon).fill(0);
  for (const { time, passengers } of arrivals)
    if (time < horizon) changes[time] = (changes[time] ?? 0) + passengers;
  for (const { time, passengers } of departures) changes[time] = (changes[time] ?? 0) - passengers;
  return [...cumsum(changes)];
}

/** The borrower bears the cost of a loan. */
export function reportOf(
  terminal: Terminal,
  book: Book,
  drafted: boolean,
  records: TerminalState['records'],
): TerminalReport {
  const { plan, loans, frozen } = book;
  const problem = problemOf(terminal, book);
  const { cost, violations, destinations } = evaluate(problem, plan);
  const borrowed = loans.filter(({ role }) => role === 'borrower');
  const named = problem.arrivals.flatMap(({ vehicle, time }) =>
    vehicle === undefined ? [] : { vehicle, time },
  );
  return {
    id: terminal.id,
    kind: 'terminal',
    planned: drafted,
    cost: drafted ? cost + terminal.vehicleLoans.cost * borrowed.length : 0,
    violations: drafted ? violations : [],
    assumption: terminal.assumption,
    destinations,
    queue: queueOf(problem, plan),
    vehicles: [...new Map(named.map((each) => [each.vehicle, each])).values()],
    pins: [...terminal.problem.pins, ...book.pins],
    frozen,
    loans,
    deals: records.deals,
    repairs: records.repairs,
    initialPlan: records.initialPlan ?? plan,
    plan,
  };
}
