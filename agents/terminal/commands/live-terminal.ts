import { type LiveView, type StoredDepartment, sumOf } from '@parley/kind';
import { problemOf } from '../agent/problem-of.ts';
import type { TerminalReport } from '../agent/report.ts';
import type { TerminalState } from '../agent/state.ts';
import type { Terminal } from '../agent/terminal.ts';
import type { TerminalFile } from '../files/parse-terminal.ts';
import type { TerminalPlan } from '../model/index.ts';

export function liveTerminal(
  terminal: Terminal,
  stored: StoredDepartment,
): LiveView<TerminalFile, TerminalPlan> {
  const [{ book }, { plan, initialPlan }] = [stored.state as TerminalState, stored.report as TerminalReport];
  const borrowed = book.loans.filter(({ role }) => role === 'borrower');
  const { until, destinations, vehiclesBorrowed } = book.archived;
  const openPartOf = ({ departures }: TerminalPlan) => ({
    departures: departures.filter(({ time }) => time < 0 || time >= until),
  });
  return {
    file: { problem: problemOf(terminal, book), assumption: terminal.assumption },
    plan: openPartOf(plan),
    initialPlan: openPartOf(initialPlan),
    completed: openPartOf,
    archivedCost: sumOf(destinations, ({ cost }) => cost) + terminal.vehicleLoans.cost * vehiclesBorrowed,
    feesOf: () => [{ rule: 'loans', cost: terminal.vehicleLoans.cost * borrowed.length }],
    asJson: ({ departures }) => ({
      departures: [...plan.departures.filter(({ time }) => time < until), ...departures],
    }),
  };
}
