import type { Parting, PartnerNews } from '@parley/department';
import { detach } from '@parley/protocol';
import { allowanceOf } from './allowance.ts';
import { describeLoan, hasBegun, loansIn } from './loans.ts';
import type { TerminalContext } from './terminal-context.ts';

export function endLoansWith(context: TerminalContext, { dropped }: Parting): string[] {
  const { state, negotiator, view } = context;
  return detach(state.dealings.commitments).flatMap((commitment) => {
    const [loan] = loansIn([commitment]);
    if (!loan || !dropped.includes(loan.peer) || hasBegun(view, loan)) return [];
    negotiator.release(commitment.id, 'the terminals no longer deal');
    state.news.push({ released: loan });
    return `The ${describeLoan(loan)} is given up`;
  });
}

/** A new peer is worth calling, and is owed a tariff. */
export function takePartners({ terminal, state, turn }: TerminalContext, { joined }: PartnerNews): void {
  if (joined.length === 0) return;
  state.callsLeft = allowanceOf(terminal, turn.minute);
  state.isUntold = true;
}
