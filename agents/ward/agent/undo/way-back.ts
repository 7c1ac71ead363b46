import { detach } from '@parley/protocol';
import { cellKey, type Edit } from '../lines.ts';

import { shiftBetween } from '../repair/disruption.ts';
import type { Loan } from '../roster-view.ts';
import type { LoanStep, WayBack } from '../state.ts';
import { noteTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { editsNow, isAlike, loanFor, reversal } from './choose-way.ts';

/** The need under which a ward asks its peers to unwind loans. */
export const UNWIND = 'unwind';

/** A loan that has gone meanwhile needs no ending. */
export const stepsLeft = ({ steps, done }: WayBack, loans: readonly Loan[]): LoanStep[] =>
  steps.filter((step) => !done.includes(step.loan.id) && (step.action === 'remake' || loanFor(loans, step)));

export function joinWays(earlier: WayBack | null, later: WayBack): WayBack {
  if (!earlier) return later;
  const steps = new Map(
    [...earlier.steps, ...later.steps].map((step) => [`${step.action}:${step.loan.id}`, step]),
  );
  // A loan that one undo would make again, and the next would end, is left unmade.
  const isVoid = ({ loan }: LoanStep) =>
    steps.has(`end:${loan.id}`) && steps.has(`remake:${loan.id}`) && !earlier.done.includes(loan.id);
  const isRenewed = (id: string) =>
    later.steps.some(
      (step) =>
        step.loan.id === id && !earlier.steps.some((old) => old.loan.id === id && old.action === step.action),
    );
  const renewed = earlier.done.filter(isRenewed);
  const isReplaced = (step: LoanStep) => renewed.includes(step.loan.id) && !later.steps.includes(step);
  return {
    ...later,
    edits: [...new Map([...earlier.edits, ...later.edits].map((edit) => [cellKey(edit), edit])).values()],
    steps: [...steps.values()].filter((step) => !isVoid(step) && !isReplaced(step)),
    done: [...new Set([...earlier.done.filter((id) => !renewed.includes(id)), ...later.done])],
    named: [...new Set([...later.named, ...earlier.named])],
    isExact: later.isExact && (earlier.isExact || !earlier.isOpen),
    awaited: [...new Set([...earlier.awaited, ...later.awaited])],
    days: [...new Set([...(earlier.isOpen ? earlier.days : []), ...later.days])],
  };
}

/** The ward's loans, each with the nurse who was to go before, unless another loan still has her. */
export function withOldNames(
  loans: readonly Loan[],
  { named, done }: Pick<WayBack, 'named' | 'done'>,
): Loan[] {
  const names = new Map<Loan, string | null>();
  for (const old of named.filter(({ role }) => role === 'provider')) {
    const alike = loans.filter(
      (loan) => isAlike(loan, old) && !names.has(loan) && !named.some(({ id }) => id === loan.id),
    );
    const remade = done.includes(old.id)
      ? (alike.find(({ detail }) => detail === old.detail) ?? alike.at(-1))
      : undefined;
    const loan = loans.find(({ id }) => id === old.id) ?? remade;
    if (loan) names.set(loan, old.detail);
  }
  const isTaken = ([loan, name]: [Loan, string | null]) =>
    loans.some(
      (other) =>
        other.role === 'provider' &&
        !names.has(other) &&
        other.item.day === loan.item.day &&
        other.detail === name,
    );
  for (let taken = [...names].find(isTaken); taken; taken = [...names].find(isTaken)) names.delete(taken[0]);
  return loans.map((loan) => ({ ...loan, detail: names.get(loan) ?? loan.detail }));
}

/** Makes the edits that the loans allow by now, and keeps the rest of the way for later. */
export function follow(context: WardContext, way: WayBack): void {
  const view = context.view();
  const loans = withOldNames(view.loans, way);
  const made = editsNow(view.withLoans(loans), way.edits);
  context.edit(made, loans);
  const ledger = detach(context.state.dealings.commitments);
  context.state.wayBack = { ...way, edits: way.edits.filter((edit) => !made.includes(edit)), ledger };
}

function peersAwaited({ state, negotiator }: WardContext, way: WayBack): string[] {
  const refusers = negotiator.refusersOf(UNWIND);
  const peers = stepsLeft(way, detach(state.dealings.commitments)).map(({ loan }) => loan.peer);
  return peers.filter((id) => {
    const { hasLeft = true, unnoted = [] } = state.dealings.peers[id] ?? {};
    // One that has not heard of a release yet knows nothing to go back on.
    return !hasLeft && (!refusers.includes(id) || unnoted.length > 0);
  });
}

const isDealing = ({ negotiator }: WardContext): boolean =>
  negotiator.isCalling(UNWIND) || negotiator.holds().some(({ unconfirmed }) => !unconfirmed);

/** Half-way back a ward has gaps and spare shifts that are not real, so it makes no other deal. */
export function holdsBack(context: WardContext): boolean {
  const way = detach(context.state.wayBack);
  if (!way?.isOpen) return false;
  const reachable = context.negotiator.reachablePeers();
  return isDealing(context) || peersAwaited(context, way).some((peer) => reachable.includes(peer));
}

/** What could not be put back is trouble like any other. Peers that were turned away meanwhile ask again. */
export function closeWay(context: WardContext, cause = 'a change is undone'): void {
  const way = detach(context.state.wayBack);
  if (!way?.isOpen) return;
  const view = context.view();
  context.state.wayBack = { ...way, isOpen: false, isExact: false };
  if (way.isExact && way.edits.length + stepsLeft(way, view.loans).length === 0) context.planChanged();
  else noteTrouble(context, shiftBetween(view, view, { cause, days: way.days }));
}

export function closeWayIfDone(context: WardContext, cause?: string): void {
  const way = detach(context.state.wayBack);
  if (way?.isOpen && !isDealing(context) && peersAwaited(context, way).length === 0) closeWay(context, cause);
}

/** A deal that was all but made when the change was undone is unwound with the rest. */
export function noteDeal(context: WardContext, edits: readonly Edit[]): void {
  const way = detach(context.state.wayBack);
  if (!way) return;
  const ledger = detach(context.state.dealings.commitments);
  const lacks = (loans: readonly Loan[]) => (loan: Loan) => !loans.some(({ id }) => id === loan.id);
  const [made, ended] = [ledger.filter(lacks(way.ledger)), way.ledger.filter(lacks(ledger))];
  const isAwaited = made.some(({ id }) => way.awaited.some((deal) => id.startsWith(`${deal}/`)));
  const steps = [
    ...made.map((loan): LoanStep => ({ action: 'end', loan })),
    ...ended.map((loan): LoanStep => ({ action: 'remake', loan })),
  ];
  const more = { ...way, ledger, steps, edits: edits.map(reversal), named: ended, isOpen: true };
  const isLate = isAwaited || (way.isOpen && way.awaited.length > 0 && made.length === 0);
  context.state.wayBack = isLate ? joinWays(way, more) : { ...way, ledger };
}

/** Fresh trouble takes the place of the way back on its days. */
export function leaveTroubledDays({ state }: WardContext): void {
  const way = detach(state.wayBack);
  if (!way) return;
  const isCalm = ({ day }: { readonly day: number }) => !state.troubledDays.includes(day);
  const edits = way.edits.filter(isCalm);
  const steps = way.steps.filter(({ loan }) => isCalm(loan.item));
  const isExact = way.isExact && edits.length === way.edits.length && steps.length === way.steps.length;
  state.wayBack = { ...way, edits, steps, isExact, ledger: detach(state.dealings.commitments) };
}
