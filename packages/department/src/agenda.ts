import { answerQuestions, mayDeal } from './answering.ts';
import type { AnyContext, AnyKind } from './department-kind.ts';

function raiseCalls(calling: AnyKind['calling'], context: AnyContext): void {
  const { state, negotiator } = context;
  if (!calling.prepare(context)) return;
  for (const need of calling.needs(state)) {
    while (!negotiator.isExhausted(need)) {
      if (state.job && (calling.needsSolver?.(need) ?? true)) return;
      if (!negotiator.mayCall(need) || !(calling.isUrgent?.(state) || negotiator.isOurTurn())) return;
      calling.call(context, need);
    }
  }
  if (!state.job) calling.explore?.(context);
}

/** Decides what a department does next. The solver goes to the first that wants it, so this is the order of priority. */
export function followAgenda(kind: AnyKind, context: AnyContext): void {
  // An answer can end the hold that planning waited for, and a call can leave a repair to go on with.
  const resumePlanning = () => kind.hasPlanning(context.state) && kind.plan(context);
  kind.plan(context);
  const couldDeal = mayDeal(kind, context);
  answerQuestions(kind, context);
  kind.background?.(context);
  if (!couldDeal) return;
  resumePlanning();
  if (mayDeal(kind, context) && !kind.hasPlanning(context.state)) raiseCalls(kind.calling, context);
  resumePlanning();
  kind.background?.(context);
}
