import { consultationDeadlineMs } from '@parley/coordination';
import { createDepartment, type DepartmentKind } from '@parley/department';
import { dayStartOf } from '../model/index.ts';
import { appraising, bidding } from './answering.ts';
import { archiveWeeks } from './archive-weeks.ts';
import { calling, takeRelief, takeReshuffle } from './calling.ts';
import { moveClock, newHorizon, nextMinuteOf } from './horizon.ts';
import { linesOf } from './lines.ts';
import { slotSchema, taskSchema } from './loan-contract.ts';
import { bulletinSchema } from './market/bulletins.ts';
import { finishTurn } from './market/participation.ts';
import { runMarket, takeBulletin } from './market/run-market.ts';
import { isInMarket, marketDeadlinesMs, newMarketState } from './market/state.ts';
import { hasPlanning, mayDeal, plan } from './own-planning.ts';
import { amongPresent, endLoans } from './parting.ts';
import { matchUp } from './repair/match-up.ts';
import { planOf, reportOf } from './report.ts';
import { takeDraft, takeRoll } from './rolling.ts';
import { RosterView } from './roster-view.ts';
import { takeDeal, takeEvent, takePart, takeReconciliation, takeRelease } from './take-news.ts';
import { friendBonusOf, isFriend, marginOf, type Ward } from './ward.ts';
import { WardContext, type WardTypes } from './ward-context.ts';

const wardKind: DepartmentKind<WardTypes, WardContext> = {
  name: 'ward',
  Context: WardContext,
  policyOf(ward) {
    const bonus = friendBonusOf(ward);
    return {
      margin: marginOf(ward),
      favour: (peer) => (isFriend(ward, peer) ? bonus : 0),
      schemas: { task: taskSchema, item: slotSchema, bulletin: bulletinSchema },
    };
  },
  initialState: (ward, core) => ({
    ...core,
    fairness: null,
    horizon: newHorizon(ward.problem.days),
    archived: null,
    lines: linesOf(ward.problem, ward.roster ?? { assignments: [] }),
    drafted: false,
    initialPlan: null,
    absences: [],
    pins: [],
    demands: [],
    disruption: null,
    search: null,
    repairs: [],
    repairsMade: 0,
    urgent: false,
    troubledDays: [],
    putOff: null,
    supposed: [],
    reshufflesLeft: 0,
    market: newMarketState(),
    deals: [],
  }),
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan(context) {
    context.state.initialPlan ??= planOf(context.view());
  },
  takeClock(context) {
    moveClock(context.ward.problem, context.state.horizon, context.turn.minute);
    archiveWeeks(context);
  },
  changes: {
    take(context, { event }) {
      takeEvent(context, event);
      return { did: [`The ${event.type} is noted`] };
    },
    undo: () => ({ refused: 'this kind cannot undo it yet' }),
    faultIn: () => 'this kind takes no edited data yet',
    revise: () => ({ did: [] }),
    describeMove: (_, { key }) => key,
    describeDeal: (_, { id }) => id,
  },
  takeDeal,
  takePart,
  takeRelease,
  takeReconciliation,
  takeBulletin,
  among: amongPresent,
  partWith: endLoans,
  planEnd: ({ problem }) => dayStartOf(problem, problem.days),

  hasPlanning,
  plan,
  mayDeal,
  bid: bidding,
  appraise: appraising,
  isUrgent: ({ isQuick = false }) => isQuick,
  calling,
  background: runMarket,
  defersNews: ({ troubledDays }) => troubledDays.length > 0,

  jobs: {
    draft: { take: takeDraft, outlivesChanges: true },
    trial: matchUp,
    roll: { take: takeRoll, fallback: [] },
    relief: { take: takeRelief, fallback: [] },
    reshuffle: { take: takeReshuffle, fallback: [] },
    turn: { take: finishTurn, fallback: [] },
  },
  workOf: ({ options, oneByOne }) => options.work * (oneByOne?.length ?? 1),

  isBusy: ({ troubledDays, market, counsel }) =>
    troubledDays.length > 0 || isInMarket(market) || consultationDeadlineMs(counsel) !== null,
  deadlinesMs: ({ market }) => marketDeadlinesMs(market),
  nextMinute: ({ horizon }, { problem }) => nextMinuteOf(problem, horizon),
  reportedParts: (state) => [
    state.archived,
    state.lines,
    state.dealings.commitments,
    state.drafted,
    state.initialPlan,
    state.absences,
    state.pins,
    state.demands,
    state.deals,
    state.repairs,
    state.horizon.frozenUntil,
  ],
  report: (ward, state) => reportOf(RosterView.of(ward, state, 0)),
};

export const createWardAgent = ({ problem, skills, startMs, roster, ...ward }: Ward) =>
  createDepartment(wardKind, ward, {
    problem,
    skills,
    ...(startMs !== undefined && { startMs }),
    ...(roster && { roster }),
  });
