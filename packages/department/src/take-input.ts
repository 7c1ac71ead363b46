import { type Change, type Consequence, detach, type Input, type Message } from '@parley/protocol';
import { closeSequel } from './changes/sequel.ts';
import { type ChangeState, takeChange } from './changes/take-change.ts';
import type { AnyContext, AnyKind } from './department-kind.ts';
import { takeOutcome } from './jobs.ts';
import { presenceChanges, presentPartnersOf } from './presence.ts';

function takeConsequence(kind: AnyKind, context: AnyContext, consequence: Consequence | null): void {
  if (consequence?.type === 'deal') kind.takeDeal?.(context, detach(consequence.change), consequence.peer);
  if (consequence?.type === 'final')
    for (const change of consequence.changes) kind.takePart?.(context, detach(change));
  if (consequence?.type === 'released') kind.takeRelease?.(context, consequence);
  if (consequence?.type === 'reconciled') kind.takeReconciliation?.(context, consequence);
  if (consequence?.type === 'bulletin') kind.takeBulletin?.(context, consequence.content, consequence.peer);
}

function takeMessage(kind: AnyKind, context: AnyContext, message: Message): void {
  const { setup, negotiator } = context;
  if (message.from === setup.coordinator) {
    context.coordinator.receive(message);
  } else if (kind.crew && !Object.hasOwn(kind.negotiationsOf(context.state).peers, message.from)) {
    kind.crew.receive(context, message);
  } else {
    if ([kind.replansAfter].flat().some((type) => type === message.type)) negotiator.planChanged();
    takeConsequence(kind, context, negotiator.receive(message));
  }
}

export function endSequel(kind: AnyKind, context: AnyContext): void {
  closeSequel(kind.changes, context, context.state, context.setup.id, context.turn);
}

function takeOwnChange(kind: AnyKind, context: AnyContext, change: Change): void {
  const { state, turn } = context;
  const last = state.changes.at(-1);
  if (last && last.number === state.sequel?.number) last.sharesSequel = true;
  endSequel(kind, context);
  state.sequel = { number: change.number, minute: turn.minute, moves: {}, deals: {} };
  const presence = change.department === context.setup.id ? presenceChanges(kind) : undefined;
  takeChange({ ...kind.changes, presence }, context, state as ChangeState<object>, change, turn);
}

/** Brings the state up to date with one input. What follows from it is for the agenda to decide. */
export function takeInput(
  kind: AnyKind,
  context: AnyContext,
  input: Input<unknown, unknown>,
  partners: readonly string[],
): void {
  const { setup, negotiator, turn } = context;
  if (input.type === 'start') context.cancelJob();
  if (input.type === 'restored') {
    context.coordinator.numberFrom(input.epoch);
    kind.takeRestoration?.(context);
  }
  const known = input.type === 'start' ? presentPartnersOf(kind, context) : undefined;
  takeConsequence(kind, context, negotiator.takeControl(input, partners));
  if (input.type === 'message') takeMessage(kind, context, input.message);
  if (input.type === 'solved' || input.type === 'solveFailed') takeOutcome(kind, context, input);
  if (input.type === 'event') takeOwnChange(kind, context, input);
  if (input.type === 'clock') {
    endSequel(kind, context);
    if (turn.minute >= (setup.firstEventMinute ?? Infinity)) kind.keepInitialPlan(context);
    negotiator.withdrawDefinitiveBids();
    kind.takeClock(context);
  }
  const { peers } = context.setup;
  const joined =
    known || peers !== setup.peers ? peers.filter((id) => !(known ?? setup.peers).includes(id)) : [];
  const struck = known?.filter((id) => !partners.includes(id)) ?? [];
  if (known || joined.length > 0) kind.takePartners?.(context, { joined, struck });
}
