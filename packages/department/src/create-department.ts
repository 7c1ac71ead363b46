import { COMMON_TOPICS, consultationDeadlineMs, newConsultations } from '@parley/coordination';
import {
  type Agent,
  isPrelude,
  type NegotiationSummary,
  newNegotiationState,
  nextDeadlineMs,
  rememberLast,
  standingOf,
  summariseNegotiations,
} from '@parley/protocol';
import { followAgenda } from './agenda.ts';
import type { DepartmentContext, Types } from './department-context.ts';
import type { AnyKind, DepartmentKind } from './department-kind.ts';
import { takeOutcome } from './jobs.ts';
import { partnersOf, takeInput } from './take-input.ts';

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
  setup: T['setup'],
): Agent<T['state'], T['event'], T['job']> {
  const kind = typed as unknown as AnyKind;
  const { id, plain, coordinator } = setup;
  const { crew, calling } = kind;
  const policy = { self: id, plain, favour: () => 0, ...kind.policyOf(setup) };
  const topics = [...COMMON_TOPICS, ...(kind.topics ?? [])];
  const partners = partnersOf(kind, setup);
  const isWorking = (state: T['state']): boolean =>
    Boolean(state.job) ||
    kind.hasPlanning(state) ||
    (kind.isBusy?.(state) ?? false) ||
    (crew !== undefined && !standingOf(crew.negotiationsOf(state), [], false).idle);
  return {
    id,
    kind: kind.name,
    peers: [...partners, ...(crew?.members(setup) ?? []), ...(coordinator === null ? [] : [coordinator])],
    initialState: () =>
      kind.initialState(setup, {
        dealings: newNegotiationState(partners),
        counsel: newConsultations(),
        job: null,
        jobsStarted: 0,
      }),
    react(state, input, turn) {
      // In format 1, a department that has neither may lack these.
      state.counsel ??= newConsultations();
      state.jobsStarted ??= 0;
      const context = new kind.Context(setup, state, turn, kind.negotiationsOf(state), policy, topics);
      takeInput(kind, context, input);
      if (isPrelude(input)) return;
      followAgenda(kind, context);
      while (state.job && context.newJob !== undefined) {
        const job = context.newJob;
        context.newJob = undefined;
        const outcome = kind.solveAtOnce?.(job, setup);
        if (outcome === undefined) {
          turn.solve(state.job.id, job, kind.workOf(job));
          break;
        }
        takeOutcome(kind, context, { type: 'solved', job: state.job.id, outcome });
        followAgenda(kind, context);
      }
      context.negotiator.finishTurn(kind.defersNews?.(state));
      crew?.finishTurn(context);
    },
    wakeAtMs(state) {
      const deadlines = [
        nextDeadlineMs(kind.negotiationsOf(state), ...(crew ? [crew.negotiationsOf(state)] : [])),
        state.counsel ? consultationDeadlineMs(state.counsel) : null,
        ...(kind.deadlinesMs?.(state) ?? []),
      ].filter((deadline) => deadline !== null);
      return deadlines.length > 0 ? Math.min(...deadlines) : null;
    },
    nextMinute: (state) => kind.nextMinute?.(state, setup) ?? null,
    standing: (state) =>
      standingOf(
        kind.negotiationsOf(state),
        calling.needs(state),
        isWorking(state),
        calling.hasCallsLeft?.(state),
      ),
    negotiations(state) {
      const own = summariseNegotiations(kind.negotiationsOf(state));
      return crew ? joined(own, summariseNegotiations(crew.negotiationsOf(state))) : own;
    },
    reports: rememberLast(kind.reportedParts, (state) => [kind.report(setup, state)]),
  };
}
