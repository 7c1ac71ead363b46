import { COMMON_TOPICS, consultationDeadlineMs, newConsultations } from '@parley/coordination';
import {
  type Agent,
  detach,
  type Input,
  isPrelude,
  type NegotiationSummary,
  newNegotiationState,
  nextDeadlineMs,
  rememberLast,
  standingOf,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import { followAgenda } from './agenda.ts';
import { addToSequel, movesBetween } from './changes/sequel.ts';
import type { DepartmentContext, Types } from './department-context.ts';
import type { AnyContext, AnyKind, DepartmentKind } from './department-kind.ts';
import { takeOutcome } from './jobs.ts';
import { keepApart } from './presence.ts';
import { endSequel, takeInput } from './take-input.ts';

/** A crew's negotiations count as its department's. What they hold is the crew's own. */
const joined = (own: NegotiationSummary, crew: NegotiationSummary): NegotiationSummary => ({
  ...own,
  opened: own.opened + crew.opened,
  awarded: own.awarded + crew.awarded,
  openNegotiations: [...own.openNegotiations, ...crew.openNegotiations],
  unconfirmed: [...own.unconfirmed, ...crew.unconfirmed],
});

/** The agent of one department. Every kind runs on this one loop. */
export function createDepartment<T extends Types, Context extends DepartmentContext<T>>(
  typed: DepartmentKind<T, Context>,
  fixed: Omit<T['setup'], keyof T['data']>,
  data: T['data'],
): Agent<T['state'], T['event'], T['job']> {
  const kind = typed as unknown as AnyKind;
  const setup = { ...fixed, ...data } as unknown as T['setup'];
  const { id, plain, coordinator } = setup;
  const { crew, calling } = kind;
  // Kinds cache by the identity of their setup, so it stays the same object while the data and the peers do.
  const setupFor = rememberLast(
    (state: T['state']) => {
      const { presence, away } = kind.negotiationsOf(state);
      return [detach(state.data), presence?.isAway, detach(away), state.firstMinute];
    },
    (state): T['setup'] => {
      const { presence, away = [] } = kind.negotiationsOf(state);
      const peers = presence?.isAway ? [] : setup.peers.filter((peer) => !away.includes(peer));
      const { firstMinute } = state;
      const present = {
        ...fixed,
        ...(detach(state.data) as object),
        peers,
        firstMinute,
      } as unknown as T['setup'];
      return kind.among?.(present, state) ?? present;
    },
  );
  const policyFor = rememberLast(
    (present: T['setup']) => [present],
    (present) => ({
      self: id,
      plain,
      favour: () => 0,
      isReturn: calling.isReturn,
      ...kind.policyOf(present),
    }),
  );
  const topics = [...COMMON_TOPICS, ...(kind.topics ?? [])];
  const partners = kind.partnersOf?.(setup) ?? setup.peers;
  const isWorking = (state: T['state']): boolean =>
    Boolean(state.job) ||
    kind.hasPlanning(state) ||
    (kind.isBusy?.(state) ?? false) ||
    (crew !== undefined && !standingOf(crew.negotiationsOf(state), [], false).idle);
  const standing = (state: T['state']) =>
    standingOf(
      kind.negotiationsOf(state),
      calling.needs(state),
      isWorking(state),
      calling.hasCallsLeft?.(state),
      calling.isReturn,
    );

  function react(context: AnyContext, input: Input<unknown, unknown>, turn: Turn<unknown>): void {
    const { state } = context;
    takeInput(kind, context, input, partners);
    if (isPrelude(input)) return;
    keepApart(kind, context);
    followAgenda(kind, context);
    while (state.job && context.newJob !== undefined) {
      const job = context.newJob;
      context.newJob = undefined;
      const outcome = kind.solveAtOnce?.(job, context.setup);
      if (outcome === undefined) {
        turn.solve(state.job.id, job, kind.workOf(job));
        break;
      }
      takeOutcome(kind, context, { type: 'solved', job: state.job.id, outcome });
      followAgenda(kind, context);
    }
    context.negotiator.finishTurn(kind.defersNews?.(state));
    crew?.finishTurn(context);
  }

  return {
    id,
    kind: kind.name,
    peers: [...partners, ...(coordinator === null ? [] : [coordinator])],
    ...(crew && { crewOf: (state) => crew.members(setupFor(state), state) }),
    dataOf: (state) => state.data,
    migrate: (older, from) => ({
      ...(from === 1 && { data, changes: [], sequel: null, counsel: newConsultations(), jobsStarted: 0 }),
      ...(kind.migrate?.(older, from, setup) ?? (older as object)),
    }),
    initialState: (firstMinute = setup.firstMinute) =>
      kind.initialState(
        { ...setup, firstMinute },
        {
          dealings: {
            ...newNegotiationState(partners),
            ...(setup.startsAway && { presence: { isAway: true, since: 0 } }),
          },
          ...(firstMinute !== undefined && { firstMinute }),
          counsel: newConsultations(),
          job: null,
          jobsStarted: 0,
          data,
          changes: [],
          sequel: null,
        },
      ),
    react(state, input, turn) {
      const dealings = kind.negotiationsOf(state);
      const context = new kind.Context(setupFor, state, turn, dealings, policyFor(setupFor(state)), topics);
      const ledger = detach(dealings.commitments);
      react(context, input, turn);
      // As the clock moves, commitments that have been kept leave the ledger. That is no deal.
      if (input.type !== 'clock')
        addToSequel(
          state,
          turn.minute,
          'deals',
          movesBetween(ledger, detach(dealings.commitments), ({ id }) => id),
        );
      if (state.sequel && !isPrelude(input) && standing(state).idle) endSequel(kind, context);
    },
    wakeAtMs(state) {
      const deadlines = [
        nextDeadlineMs(kind.negotiationsOf(state), ...(crew ? [crew.negotiationsOf(state)] : [])),
        consultationDeadlineMs(state.counsel),
        ...(kind.deadlinesMs?.(state) ?? []),
      ].filter((deadline) => deadline !== null);
      return deadlines.length > 0 ? Math.min(...deadlines) : null;
    },
    nextMinute: (state) => kind.nextMinute?.(state, setupFor(state)) ?? null,
    planEnd: (state) => kind.planEnd?.(setupFor(state)),
    standing,
    negotiations(state) {
      const own = summariseNegotiations(kind.negotiationsOf(state));
      return crew ? joined(own, summariseNegotiations(crew.negotiationsOf(state))) : own;
    },
    reports: rememberLast(
      (state) => [state.data, ...kind.reportedParts(state)],
      (state) => [kind.report(setupFor(state), state)],
    ),
  };
}
