import {
  type Agent,
  detach,
  type Input,
  isPrelude,
  newNegotiationState,
  rememberLast,
  standingOf,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import type { WardEvent } from '../events.ts';
import type { WardOutcome } from '../solve-job.ts';
import type { Ward } from '../ward.ts';
import { createWardAgent } from '../ward-agent.ts';
import type { WardJob } from '../what-if.ts';
import { type Books, Hospital } from './hospital.ts';
import { mergedJob, type Round, roundsFor, takeMerged } from './merged-job.ts';

interface CentralState extends Books {
  /** The first is being solved, if there is a `job`. */
  rounds: Round[];
  job: number | null;
  jobsStarted: number;
}

/** Turns what the wards are waiting for into rounds of planning. */
function queueRounds(hospital: Hospital, state: CentralState): void {
  const waiting = (isWaiting: (ward: Books['wards'][number]) => boolean) =>
    hospital.wards.filter((context) => isWaiting(context.state)).map((context) => context.view());
  const grown = waiting(({ horizon }) => horizon.newDays !== null);
  const isTroubled = grown.length > 0 || state.wards.some(({ disruption }) => disruption);
  const undrafted = waiting(({ drafted }) => !drafted);
  if (undrafted.length > 0) state.rounds = roundsFor('draft', undrafted);
  else if (grown.length > 0) state.rounds = roundsFor('newDays', grown);
  else if (isTroubled)
    state.rounds = roundsFor(
      'repair',
      waiting(() => true),
    );
}

function finishRound(hospital: Hospital, state: CentralState, [edits = []]: WardOutcome): void {
  const round = detach(state.rounds.shift());
  state.job = null;
  if (!round) return;
  takeMerged(hospital, round, edits);
  for (const { state: own } of hospital.wards.filter(({ ward }) => round.wards.includes(ward.id))) {
    own.drafted = true;
    own.horizon.newDays = null;
    if (round.type === 'repair') Object.assign(own, { disruption: null, troubledDays: [] });
  }
  // Wards that were planned apart may yet help each other.
  if (round.type === 'newDays' && round.wards.length < hospital.wards.length)
    state.rounds.push(
      ...roundsFor(
        'repair',
        hospital.wards.map((context) => context.view()),
      ),
    );
}

function plan(hospital: Hospital, state: CentralState, turn: Turn<WardJob>): void {
  hospital.dealDirectly();
  if (state.job !== null) return;
  if (state.rounds.length === 0) queueRounds(hospital, state);
  const round = detach(state.rounds[0]);
  if (!round) {
    hospital.closeSequels();
    return;
  }
  const job = mergedJob(
    hospital.wards.map((context) => context.view()),
    round,
    Math.floor(turn.random() * 2 ** 31),
  );
  state.jobsStarted += 1;
  state.job = state.jobsStarted;
  turn.solve(state.job, job, job.options.work);
}

/** The yardstick for negotiation: one planner that is handed every ward's data and changes, and solves them as one. */
export function createCentralPlanner(setups: readonly Ward[]): Agent<CentralState, WardEvent, WardJob> {
  const wards = setups.map((ward) => ({ ...ward, plain: true, startsAway: false, keepsPast: true }));
  const agents = wards.map(createWardAgent);
  const dealings = newNegotiationState([]);

  /** Each ward takes its own changes, and the clock. Neither sets it planning. */
  function passOn(state: CentralState, input: Input<WardEvent, unknown>, turn: Turn<WardJob>): void {
    if (input.type === 'event' && 'presence' in input) {
      turn.log({
        number: input.number,
        ignored: 'one planner plans for every department, from start to end',
      });
      return;
    }
    for (const [place, own] of state.wards.entries())
      if (input.type === 'clock' || (input.type === 'event' && input.department === wards[place]?.id))
        agents[place]?.react(own, input, turn);
  }

  return {
    id: 'central ward planner',
    kind: 'ward',
    peers: [],
    dataOf: (state) => state.wards.map(({ data }) => data),
    initialState: () => ({
      wards: agents.map((agent) => agent.initialState()),
      dealsMade: 0,
      rounds: [],
      job: null,
      jobsStarted: 0,
    }),
    react(state, input, real) {
      const turn = { ...real, send() {} };
      if (input.type === 'solveFailed') throw new Error(`the hospital could not be planned: ${input.cause}`);
      if (input.type === 'start' || isPrelude(input))
        Object.assign(state, { job: null, ...(input.type === 'event' && { rounds: [] }) });
      passOn(state, input, turn);
      const hospital = new Hospital(wards, state, turn);
      if (input.type === 'event' && 'undo' in input)
        hospital.recording(() => hospital.followUndo(input.department, input.undo));
      // The next change may be to the other side of a loan that this one has released.
      if (input.type === 'event') hospital.dealDirectly();
      if (isPrelude(input)) return;
      if (input.type === 'solved' && input.job === state.job)
        finishRound(hospital, state, input.outcome as WardOutcome);
      plan(hospital, state, turn);
    },
    wakeAtMs: () => null,
    standing: (state) =>
      standingOf(dealings, [], state.job !== null || state.wards.some(({ drafted }) => !drafted)),
    negotiations: () => summariseNegotiations(dealings),
    reports: rememberLast(
      (state: CentralState) => state.wards,
      (state) => state.wards.flatMap((own, place) => agents[place]?.reports(own) ?? []),
    ),
  };
}
