import { horizonTopic } from '@parley/coordination';
import { takeNextStepIfDue, takeStep } from './horizon.ts';
import { wishForMarket } from './market/wishes.ts';
import { reshufflesFor } from './reshuffle.ts';
import type { WardOutcome } from './solve-job.ts';
import type { WardContext } from './ward-context.ts';
import { draftJob, workFor } from './what-if.ts';

export function askForHorizon({ ward, state, turn, coordinator, planVersion }: WardContext): void {
  const advice = coordinator.adviceOn(horizonTopic, { minute: turn.minute });
  if (!advice) return;
  const weeks = advice.rolling?.weeks;
  takeStep(state.horizon, ward.problem.days, planVersion, { weeks, isGuess: state.counsel.isAway });
}

const isAllInWindow = ({ ward, state }: WardContext): boolean =>
  state.horizon.window.until === ward.problem.days;

/** Limits on hours and weekends span the roster, so the rough weeks hold back their share from every window. */
export function startDraft(context: WardContext): void {
  const work = workFor(context.view(), isAllInWindow(context) ? 'draft' : 'rough');
  context.start({ type: 'draft' }, draftJob(context.ward, work, context.seed()));
}

export const startRoll = (context: WardContext): void =>
  context.startWhatIf({ type: 'roll' }, { work: workFor(context.view(), 'draft') });

function openWindow(context: WardContext): void {
  context.state.horizon.phase = 'open';
  context.state.reshufflesLeft = reshufflesFor(context.view());
  wishForMarket(context, null);
  // A ward that was away may have missed more than one step.
  takeNextStepIfDue(context.ward.problem, context.state.horizon, context.turn.minute);
}

export function takeDraft(context: WardContext, [edits = []]: WardOutcome): void {
  context.edit(edits);
  context.state.drafted = true;
  context.negotiator.planChanged();
  if (isAllInWindow(context)) openWindow(context);
}

export function takeRoll(context: WardContext, [edits = []]: WardOutcome): void {
  if (context.view().withEdits(edits)?.staffsAllLoans) context.edit(edits);
  context.negotiator.planChanged();
  context.turn.note('horizon rolled', { ...context.state.horizon.window });
  openWindow(context);
}
