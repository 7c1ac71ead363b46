import { takeNextStepIfDue, takeStep } from './horizon.ts';
import type { Edit } from './lines.ts';
import { wishForMarket } from './market/wishes.ts';
import type { Office } from './office.ts';
import { reshufflesFor } from './reshuffle.ts';
import { draftJob, whatIfJob, workFor } from './what-if.ts';

export function askForHorizon({ ward, state, turn, liaison, planVersion }: Office): void {
  const advice = liaison.adviceOn({ type: 'horizon', minute: turn.minute });
  if (!advice) return;
  const weeks = advice.rolling?.weeks;
  takeStep(state.horizon, { days: ward.problem.days, planVersion, weeks, isGuess: state.counsel.isAway });
}

const isAllInWindow = ({ ward, state }: Office): boolean => state.horizon.window.until === ward.problem.days;

/** Limits on hours and weekends span the roster, so the rough weeks hold back their share from every window. */
export function startDraft(office: Office): void {
  const work = workFor(office.picture(), isAllInWindow(office) ? 'draft' : 'rough');
  office.start({ type: 'draft' }, draftJob(office.ward, work, office.seed()));
}

export function startRoll(office: Office): void {
  const picture = office.picture();
  const question = { work: workFor(picture, 'draft') };
  office.start({ type: 'roll' }, whatIfJob(picture, office.reserved(), question, office.seed()));
}

function openWindow(office: Office): void {
  office.state.horizon.phase = 'open';
  office.state.reshufflesLeft = reshufflesFor(office.picture());
  wishForMarket(office, null);
  // A ward that was away may have missed more than one step.
  takeNextStepIfDue(office.ward.problem, office.state.horizon, office.turn.minute);
}

export function takeDraft(office: Office, edits: readonly Edit[]): void {
  office.edit(edits);
  office.state.drafted = true;
  office.negotiator.planChanged();
  if (isAllInWindow(office)) openWindow(office);
}

export function takeRoll(office: Office, edits: readonly Edit[]): void {
  if (office.picture().withEdits(edits)?.staffsAllLoans) office.edit(edits);
  office.negotiator.planChanged();
  office.turn.note('horizon rolled', { ...office.state.horizon.window });
  openWindow(office);
}
