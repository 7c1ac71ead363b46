import { type Consequence, detach, type Input, type Message } from '@parley/protocol';
import type { DepartmentContext, Types } from './department-context.ts';
import type { DepartmentKind } from './department-kind.ts';
import { takeOutcome } from './jobs.ts';

export const partnersOf = <T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  setup: T['setup'],
): readonly string[] => kind.partnersOf?.(setup) ?? setup.peers;

function takeConsequence<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
  consequence: Consequence<T['domain']> | null,
): void {
  if (consequence?.type === 'deal') kind.takeDeal?.(context, detach(consequence.change), consequence.peer);
  if (consequence?.type === 'final')
    for (const change of consequence.changes) kind.takePart?.(context, detach(change));
  if (consequence?.type === 'released') kind.takeRelease?.(context, consequence);
  if (consequence?.type === 'reconciled') kind.takeReconciliation?.(context, consequence);
  if (consequence?.type === 'bulletin') kind.takeBulletin?.(context, consequence.content, consequence.peer);
}

function takeMessage<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
  message: Message,
): void {
  const { setup, negotiator } = context;
  if (message.from === setup.coordinator) {
    context.coordinator.receive(message);
  } else if (kind.crew && !Object.hasOwn(kind.negotiationsOf(context.state).peers, message.from)) {
    kind.crew.receive(context, message);
  } else {
    if (message.type === kind.replansAfter) negotiator.planChanged();
    takeConsequence(kind, context, negotiator.receive(message));
  }
}

/** Brings the state up to date with one input. What follows from it is for the agenda to decide. */
export function takeInput<T extends Types, Context extends DepartmentContext<T>>(
  kind: DepartmentKind<T, Context>,
  context: Context,
  input: Input<T['event'], unknown>,
): void {
  const { setup, negotiator, turn } = context;
  if (input.type === 'start') context.cancelJob();
  if (input.type === 'restored') {
    context.coordinator.numberFrom(input.epoch);
    kind.takeRestoration?.(context);
  }
  takeConsequence(kind, context, negotiator.takeControl(input, partnersOf(kind, setup)));
  if (input.type === 'message') takeMessage(kind, context, input.message);
  if (input.type === 'solved' || input.type === 'solveFailed') takeOutcome(kind, context, input);
  if (input.type === 'event') kind.takeEvent(context, input.event);
  if (input.type === 'clock') {
    if (turn.minute >= (setup.firstEventMinute ?? Infinity)) kind.keepInitialPlan(context);
    negotiator.withdrawDefinitiveBids();
    kind.takeClock(context);
  }
}
