import { clear } from '@parley/coordination';
import type { Slot } from '../loan-contract.ts';
import { NO_TRADE } from './position.ts';
import type { Member } from './state.ts';

interface Pair {
  readonly lender: string;
  readonly borrower: string;
}

export interface Clearing {
  readonly made: (Pair & { readonly slot: Slot })[];
  readonly ended: (Pair & { readonly id: string })[];
}

function clearGood(members: readonly Member[], good: number, { made, ended }: Clearing): void {
  const traders = members.flatMap(({ id, goods, slots, curves, lent }) => {
    const place = goods.indexOf(good);
    const slot = slots[place];
    const loans = lent.filter((loan) => loan.place === place);
    return slot ? [{ id, slot, curve: curves[place] ?? NO_TRADE, loans }] : [];
  });
  const flows = clear(traders.map(({ curve }) => curve));
  const loans = traders.flatMap(({ id: lender, loans }) =>
    loans.map(({ id, peer }) => ({ id, lender, borrower: peer })),
  );
  const presentFlowOf = (id: string) =>
    loans.reduce((sum, { lender, borrower }) => sum + Number(lender === id) - Number(borrower === id), 0);
  if (traders.every(({ id }, place) => flows[place] === presentFlowOf(id))) return;
  const left = new Map(traders.map(({ id }, place) => [id, flows[place] ?? 0]));
  function lend({ lender, borrower }: Pair): boolean {
    const [spare = 0, wanted = 0] = [left.get(lender), left.get(borrower)];
    if (spare <= 0 || wanted >= 0) return false;
    left.set(lender, spare - 1).set(borrower, wanted + 1);
    return true;
  }
  ended.push(...loans.filter((loan) => !lend(loan)));
  for (const { id: lender } of traders)
    for (const { id: borrower, slot } of traders)
      while (lend({ lender, borrower })) made.push({ lender, borrower, slot });
}

/** The loans that make the most of the members' last curves. Those that stand already are kept where they fit. */
export function clearingOf(members: readonly Member[]): Clearing {
  const clearing: Clearing = { made: [], ended: [] };
  for (const good of new Set(members.flatMap(({ goods }) => goods))) clearGood(members, good, clearing);
  return clearing;
}
