import type { LiveView, StoredDepartment } from '@parley/kind';
import { problemOf } from '../agent/book.ts';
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
  return {
    file: { problem: problemOf(terminal, book), assumption: terminal.assumption },
    plan,
    initialPlan,
    archivedCost: 0,
    feesOf: () => [{ rule: 'loans', cost: terminal.vehicleLoans.cost * borrowed.length }],
    asJson: (given) => given,
  };
}
