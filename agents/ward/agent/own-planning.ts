import { loansTopic } from '@parley/coordination';
import { continueRepair } from '@parley/department';
import { detach } from '@parley/protocol';
import { countLoans } from './balance.ts';
import { matchUp } from './repair/match-up.ts';
import { askForHorizon, startDraft, startNewDays, startRoll } from './rolling.ts';
import type { WardState } from './state.ts';
import type { WardContext } from './ward-context.ts';

/** The terms that the ward has stay in force while it awaits the answer. */
function reportLoans(context: WardContext): void {
  const { ward, state, coordinator } = context;
  if (ward.peers.length === 0) return;
  const terms = coordinator.adviceOn(loansTopic, {
    ...countLoans(detach(state.dealings.commitments), state.archived),
  });
  const { fairness } = state;
  if (!terms || (fairness && fairness.cap === terms.cap && fairness.price === terms.price)) return;
  state.fairness = terms;
  if (fairness) context.planChanged();
}

export const hasPlanning = ({ horizon, disruption }: WardState): boolean =>
  horizon.phase !== 'open' || disruption !== null || horizon.newDays?.isPlanned === false;

export function plan(context: WardContext): void {
  const { state } = context;
  reportLoans(context);
  if (!hasPlanning(state)) return;
  if (state.horizon.phase === 'asking') askForHorizon(context);
  if (state.horizon.phase === 'asking' || state.job || !context.isFreeToPlan()) return;
  if (state.drafted && state.horizon.newDays?.isPlanned === false) {
    startNewDays(context);
    return;
  }
  if (state.drafted && state.disruption) continueRepair(matchUp, context, detach(state.disruption));
  if (!state.drafted) startDraft(context);
  else if (!state.disruption && state.horizon.phase === 'optimising') startRoll(context);
}

/** Its prices depend on the coordinator's terms. */
export const mayDeal = ({ ward, state }: WardContext): boolean =>
  !hasPlanning(state) && (state.fairness !== null || ward.peers.length === 0);
