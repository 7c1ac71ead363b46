import { detach } from '@parley/protocol';
import { greatest, group } from 'd3-array';
import type { PlannedOperation, ShopPlan } from '../../model/index.ts';
import type { OrderBook } from '../order-book.ts';
import { problemOf } from '../planning.ts';
import type { SiteContext } from '../site-context.ts';
import type { Round } from '../state.ts';
import { bareMachine } from './floor-contract.ts';
import { bookingsOf } from './works.ts';

function queuesOf({ operations }: ShopPlan, minute: number): Map<string, PlannedOperation[]> {
  const open = operations.filter(({ end }) => end >= minute);
  return group(open, ({ machine }) => machine);
}

const digestOf = (queue: readonly PlannedOperation[] = []): string =>
  queue
    .map(({ order, operation, start, end, pauses }) => JSON.stringify([order, operation, start, end, pauses]))
    .sort()
    .join();

const lastFinishedOn = (machine: string, { operations }: ShopPlan, minute: number): PlannedOperation[] =>
  [
    greatest(
      operations.filter((each) => each.machine === machine && each.start < each.end && each.end < minute),
      ({ end }) => end,
    ) ?? [],
  ].flat();

/** Asks each machine whose queue would change to take the new one. All of them must, or none does. */
export function callToBook(context: SiteContext, round: Round): void {
  const { site, state, book, turn, floor } = context;
  const wanted = queuesOf(book.plan, turn.minute);
  const booked = queuesOf(detach(state.booked), turn.minute);
  const touched = new Set([
    ...state.outOfStep,
    ...(state.floor.joint?.parties ?? []).map((agent) => context.machineOf(agent)),
  ]);
  const machines = [...new Set([...book.machines.map(({ id }) => id), ...booked.keys(), ...touched])].filter(
    (id) => touched.has(id) || digestOf(wanted.get(id)) !== digestOf(booked.get(id)),
  );
  const corrected = machines.filter((id) => state.outOfStep.includes(id));
  const changed = [
    ...machines.flatMap((id) => wanted.get(id) ?? []),
    ...corrected.flatMap((id) => lastFinishedOn(id, book.plan, turn.minute)),
  ];
  const queues = bookingsOf(problemOf(site, book), book.plan, changed);
  Object.assign(round, { stage: 'booking', booking: book.plan, unconfirmed: machines.length });
  state.needsBooking = false;
  floor.renew('book');
  for (const id of machines) {
    const listed = book.machines.find((each) => each.id === id) ?? bareMachine(id);
    const task = {
      type: 'book',
      queue: queues.get(id) ?? [],
      ...(corrected.includes(id) && { machine: listed }),
    } as const;
    floor.callOn(new Map([[context.agentOf(id), task]]), 'book', true);
  }
}

/** A machine that was silent or busy is asked again. One that refuses this very plan would only refuse again. */
export function decideBooking(context: SiteContext, round: Round): void {
  const { state, floor } = context;
  const isWhole = round.unconfirmed === 0;
  floor.decideJoint(isWhole ? 'final' : 'void');
  if (isWhole && round.booking) {
    state.booked = detach(round.booking);
    if (!state.needsBooking) state.outOfStep = [];
  } else if (!state.needsBooking) {
    state.objectors = floor.refusersOf('book').map((agent) => context.machineOf(agent));
    state.needsBooking = state.objectors.length === 0;
  }
  state.round = null;
}

export function bookAsPlanned(context: SiteContext, round: Round, book: OrderBook): void {
  context.state.drafted = true;
  context.adopt(book);
  callToBook(context, round);
}
