import type { Parting } from '@parley/department';
import { postName } from '../model/index.ts';
import { postFor } from './loan-contract.ts';
import { takeRelease } from './take-news.ts';
import type { Ward } from './ward.ts';
import type { WardContext } from './ward-context.ts';

/** A market is held among those who take part, so the first of them chairs it. */
export const amongPresent = (ward: Ward): Ward => ({
  ...ward,
  circle: ward.circle?.filter((id) => id === ward.id || ward.peers.includes(id)),
});

/** A shift that has begun is worked as agreed. Ending all at the first word of a leave makes one repair of many. */
export function endLoans(context: WardContext, { dropped, leavers }: Parting): string[] {
  const gone = [...dropped, ...leavers];
  if (!context.state.dealings.commitments.some(({ peer }) => gone.includes(peer))) return [];
  const view = context.view();
  return view.loans.flatMap((loan) => {
    const post = postFor(view.problem, loan.item);
    if (!post || !gone.includes(loan.peer) || view.hasStarted(post)) return [];
    const reason = 'the wards no longer deal';
    context.negotiator.release(loan.id, reason);
    takeRelease(context, { type: 'released', commitment: loan, reason });
    const nurse = loan.detail ?? 'A nurse';
    return loan.role === 'provider'
      ? `${nurse} no longer goes to ${loan.peer} for ${postName(post)}`
      : `${nurse} from ${loan.peer} no longer covers ${postName(post)}`;
  });
}
