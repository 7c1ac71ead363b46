import { horizonTopic } from '@parley/coordination';
import { excusePastOfDraft } from './changes/excuses.ts';
import { publishNewDays, takeNextStepIfDue, takeStep } from './horizon.ts';
import { wishForMarket } from './market/wishes.ts';
import { reshufflesFor } from './reshuffle.ts';
import type { WardOutcome } from './solve-job.ts';
import type { WardContext } from './ward-context.ts';
import { draftJob, whatIfJob, workFor } from './what-if.ts';

export function askForHorizon({ ward, state, turn, coordinator, planVersion }: WardContext): void {
  const advice = coordinator.adviceOn(horizonTopic, { minute: turn.minute });
  if (!advice) return;
  const weeks = advice.rolling?.weeks;
  state.horizon.steppedAt = turn.minute;
  takeStep(state.horizon, ward.problem.days, planVersion, { weeks, isGuess: state.counsel.isAway });
}

const isAllInWindow = ({ ward, state }: WardContext): boolean =>
  state.horizon.window.until === ward.problem.days;

/** Limits on hours and weekends span the roster, so the rough weeks hold back their share from every window. */
export function startDraft(context: WardContext): void {
  const work = workFor(context.view(), isAllInWindow(context) ? 'draft' : 'rough');
  context.start({ type: 'draft' }, draftJob(context.view(), work, context.seed()));
}

/** Days that were added get a first draft of their own, which leaves the published ones as they are. */
export function startNewDays(context: WardContext): void {
  const view = context.draftView();
  const work = workFor(view, isAllInWindow(context) ? 'draft' : 'rough');
  context.start({ type: 'newDays' }, whatIfJob(view, { untilDay: view.problem.days, work }, context.seed()));
}

export const startRoll = (context: WardContext): void =>
  context.startWhatIf({ type: 'roll' }, { work: workFor(context.view(), 'draft') });

function openToDeals(context: WardContext): void {
  context.state.reshufflesLeft = reshufflesFor(context.draftView());
  wishForMarket(context, null);
}

function openWindow(context: WardContext): void {
  context.state.horizon.phase = 'open';
  openToDeals(context);
  // A ward that was away may have missed more than one step.
  takeNextStepIfDue(context.ward.problem, context.state.horizon, context.turn.minute);
}

export function takeDraft(context: WardContext, [edits = []]: WardOutcome): void {
  context.edit(edits);
  context.state.drafted = true;
  context.state.horizon.newDays = null;
  excusePastOfDraft(context);
  context.negotiator.planChanged();
  if (isAllInWindow(context)) openWindow(context);
}

export function takeNewDays(context: WardContext, [edits = []]: WardOutcome): void {
  const { horizon } = context.state;
  if (context.view().withEdits(edits)?.staffsAllLoans) context.edit(edits);
  context.negotiator.planChanged();
  if (horizon.newDays) horizon.newDays.isPlanned = true;
  horizon.planVersion = context.planVersion;
  if (horizon.rolls) publishNewDays(horizon);
  else openToDeals(context);
  takeNextStepIfDue(context.ward.problem, horizon, context.turn.minute);
}

export function takeRoll(context: WardContext, [edits = []]: WardOutcome): void {
  if (context.view().withEdits(edits)?.staffsAllLoans) context.edit(edits);
  context.negotiator.planChanged();
  context.turn.note('horizon rolled', { ...context.state.horizon.window });
  openWindow(context);
}
