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
import { newsOf } from '../floor/floor-reports.ts';
import { offerFor, slotOf } from './bidding.ts';
import { afterNews, EMPTY_TIMELINE, snapshotOf, type Timeline, withoutPast } from './timeline.ts';

interface MachineDomain extends FloorTerms {
  /** The whole queue as it would be. */
  change: readonly Booking[];
}

interface MachineState {
  dealings: NegotiationState<MachineDomain>;
  timeline: Timeline;
  hasPublished: boolean;
}

interface MachineContext {
  readonly site: string;
  readonly machine: Machine;
  readonly state: MachineState;
  readonly turn: Turn;
  readonly negotiator: Negotiator<MachineDomain>;
}

/** An insertion's price depends on all the work after it, so a bid holds the whole timeline. */
const RESOURCES = ['timeline'];

function takeConsequence(
  { site, machine, state, turn, negotiator }: MachineContext,
  consequence: Consequence<MachineDomain>,
): void {
  const { timeline } = current(state);
  if (consequence.type === 'deal') {
    state.timeline = { ...timeline, queue: consequence.change };
  } else if (consequence.type === 'final') {
    state.timeline = { ...timeline, queue: consequence.changes.at(-1) ?? timeline.queue };
  } else if (consequence.type === 'bulletin' && consequence.content.type === 'report') {
    const news = newsOf(consequence.content.report, timeline.queue, turn.minute, [timeline.lastNews ?? {}]);
    state.timeline = afterNews(machine, timeline, news, turn.minute);
    negotiator.withdrawDefinitiveBids();
    negotiator.publish(site, { type: 'news', news });
  }
}

/** A bid builds on what the machine has pledged already, so two operations never get one slot. */
function answer(context: MachineContext, question: BidQuestion<MachineDomain>): void {
  const { machine, state, turn, negotiator } = context;
  const { timeline, dealings } = current(state);
  const queue = dealings.pledges.at(-1)?.changes.at(-1) ?? timeline.queue;
  const task = dealings.tenders.find(({ id }) => id === question.negotiation)?.task;
  // The first bid was the cheapest insertion, so there is no better one to make.
  const offer =
    task && question.kind !== 'reBid'
      ? offerFor(snapshotOf(machine, { ...timeline, queue }, turn.minute), task)
      : null;
  if (offer === null || typeof offer === 'string') {
    if (offer) turn.note('refused', { negotiation: question.negotiation, reason: offer });
    negotiator.bid(question, null);
    return;
  }
  const { slots, price } = offer;
  const bid = { gives: slots, takes: [], ends: [], price, worth: WORTH_OF_A_PLACE, upset: 0 };
  negotiator.bid(question, { bid, change: offer.queue, resources: RESOURCES });
}

function proceed(context: MachineContext): void {
  const { site, machine, state, negotiator } = context;
  if (!state.hasPublished)
    negotiator.publish(site, { type: 'hours', calendar: machine.calendar, downtime: machine.downtime });
  state.hasPublished = true;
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
    initialState: () => ({
      dealings: newNegotiationState([site]),
      timeline: EMPTY_TIMELINE,
      hasPublished: false,
    }),
    react(state, input, turn) {
      const negotiator = new Negotiator({ state: state.dealings, policy, turn });
      const context = { site, machine, state, turn, negotiator };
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
    standing: ({ dealings, hasPublished }) => ({
      ...standingOf(dealings, [], !hasPublished),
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
