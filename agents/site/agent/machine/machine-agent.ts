import {
  type Agent,
  type BidQuestion,
  type Consequence,
  type NegotiationState,
  Negotiator,
  newNegotiationState,
  nextDeadlineMs,
  type Policy,
  type Report,
  rememberLast,
  standingOf,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import { current } from 'immer';
import type { Machine } from '../../model/index.ts';
import type { Booking } from '../../solver/index.ts';
import { type FloorTerms, floorSchemas, machineAgentId, WORTH_OF_A_PLACE } from '../floor/floor-contract.ts';
import { offerFor, slotOf } from './bidding.ts';
import { newTimeline, type Timeline, withoutPast } from './timeline.ts';

interface MachineDomain extends FloorTerms {
  /** The timeline as it would be. */
  change: Timeline;
}

interface MachineState {
  dealings: NegotiationState<MachineDomain>;
  timeline: Timeline;
}

interface MachineContext {
  readonly site: string;
  readonly state: MachineState;
  readonly turn: Turn;
  readonly negotiator: Negotiator<MachineDomain>;
}

/** An insertion's price depends on all the work after it, so a bid holds the whole timeline. */
const RESOURCES = ['timeline'];

function takeConsequence(
  { site, state, negotiator }: MachineContext,
  consequence: Consequence<MachineDomain>,
): void {
  if (consequence.type === 'deal') state.timeline = consequence.change;
  if (consequence.type === 'final') state.timeline = consequence.changes.at(-1) ?? state.timeline;
  // Its scheduler has taken such reports over.
  if (consequence.type === 'bulletin') negotiator.publish(site, consequence.content);
}

/** In format 1, the machine's hours were not in its state, and a bid rested on a bare queue. */
function migrated(older: unknown, machine: Machine): MachineState {
  const { dealings, timeline } = older as MachineState;
  const { overrunMinutes, forgotten } = timeline;
  const timelineOf = (queue: unknown) => ({ machine, queue: queue as Booking[], overrunMinutes, forgotten });
  const pledges = dealings.pledges.map((each) => ({ ...each, changes: each.changes.map(timelineOf) }));
  const tenders = dealings.tenders.map(({ backing, ...each }) => ({
    ...each,
    backing: backing && { ...backing, change: timelineOf(backing.change) },
  }));
  return { dealings: { ...dealings, pledges, tenders }, timeline: timelineOf(timeline.queue) };
}

/** A bid builds on what the machine has pledged already, so two operations never get one slot. */
function answer(context: MachineContext, question: BidQuestion<MachineDomain>): void {
  const { state, turn, negotiator } = context;
  const { timeline, dealings } = current(state);
  const pledged = dealings.pledges.at(-1)?.changes.at(-1) ?? timeline;
  const task = dealings.tenders.find(({ id }) => id === question.negotiation)?.task;
  // The first bid was the cheapest insertion, so there is no better one to make.
  const offer = task && question.kind !== 'reBid' ? offerFor(pledged, task, turn.minute) : null;
  if (offer === null || typeof offer === 'string') {
    if (offer) turn.note('refused', { negotiation: question.negotiation, reason: offer });
    negotiator.bid(question, null);
    return;
  }
  const { slots, price } = offer;
  const bid = { gives: slots, takes: [], ends: [], price, worth: WORTH_OF_A_PLACE, upset: 0 };
  negotiator.bid(question, { bid, change: offer.timeline, resources: RESOURCES });
}

function proceed(context: MachineContext): void {
  const { negotiator } = context;
  let [question] = negotiator.questions();
  while (question && question.kind !== 'appraisal') {
    answer(context, question);
    [question] = negotiator.questions();
  }
  negotiator.finishTurn();
}

function reportOf(site: string, machine: Machine, { queue }: Timeline): Report {
  const plan = { site, machine: machine.id, operations: queue.map(slotOf) };
  const id = machineAgentId(site, machine.id);
  return {
    id,
    kind: 'machine',
    internal: true,
    planned: true,
    cost: 0,
    violations: [],
    initialPlan: null,
    plan,
  };
}

/** Owns one machine's timeline. It deals with its site's scheduler alone, and needs no solver thread. */
export function createMachineAgent(site: string, machine: Machine): Agent<MachineState, never, never, never> {
  const id = machineAgentId(site, machine.id);
  const policy: Policy<MachineDomain> = {
    self: id,
    plain: false,
    margin: 0,
    favour: () => 0,
    schemas: floorSchemas,
  };
  return {
    id,
    kind: 'machine',
    peers: [site],
    initialState: () => ({ dealings: newNegotiationState([site]), timeline: newTimeline(machine) }),
    migrate: (older) => migrated(older, machine),
    react(state, input, turn) {
      const negotiator = new Negotiator({ state: state.dealings, policy, turn });
      const context = { site, state, turn, negotiator };
      if (input.type === 'clock') {
        negotiator.withdrawDefinitiveBids();
        state.timeline = withoutPast(current(state).timeline, turn.minute);
      }
      const consequence = input.type === 'message' ? negotiator.receive(input.message) : null;
      if (consequence) takeConsequence(context, consequence);
      proceed(context);
    },
    wakeAtMs: ({ dealings }) => nextDeadlineMs(dealings),
    // Its scheduler answers for it in settling, so it has no plan version for anyone to agree on.
    standing: ({ dealings }) => ({
      ...standingOf(dealings, [], false),
      planVersion: 1,
      peerVersions: {},
    }),
    negotiations: ({ dealings }) => summariseNegotiations(dealings),
    reports: rememberLast(
      (state: MachineState) => [state.timeline],
      ({ timeline }) => [reportOf(site, machine, timeline)],
    ),
  };
}
