import { consultationDeadlineMs } from '@parley/coordination';
import { createDepartment, type DepartmentKind } from '@parley/department';
import { dayStartOf } from '../model/index.ts';
import { appraising, bidding } from './answering.ts';
import { archiveWeeks } from './archive-weeks.ts';
import { calling, takeRelief, takeReshuffle } from './calling.ts';
import { wardChanges } from './changes/ward-changes.ts';
import { moveClock, newHorizon, nextMinuteOf } from './horizon.ts';
import { linesOf } from './lines.ts';
import { slotSchema, taskSchema } from './loan-contract.ts';
import { bulletinSchema } from './market/bulletins.ts';
import { finishTurn } from './market/participation.ts';
import { runMarket, takeBulletin } from './market/run-market.ts';
import { isInMarket, marketDeadlinesMs, newMarketState } from './market/state.ts';
import { fromFormat1 } from './migrate.ts';
import { hasPlanning, mayDeal, plan } from './own-planning.ts';
import { amongPresent, endLoans } from './parting.ts';
import { NOTHING_EARLIER } from './present/earlier-data.ts';
import { matchUp } from './repair/match-up.ts';
import { planOf, reportOf } from './report.ts';
import { takeDraft, takeNewDays, takeRoll } from './rolling.ts';
import { RosterView } from './roster-view.ts';
import { takeDeal, takePart, takeReconciliation, takeRelease } from './take-news.ts';
import { closeWay } from './undo/way-back.ts';
import { friendBonusOf, isFriend, marginOf, type Ward } from './ward.ts';
import { WardContext, type WardTypes } from './ward-context.ts';

export function policyOf(ward: Ward) {
  const bonus = friendBonusOf(ward);
  return {
    margin: marginOf(ward),
    favour: (peer: string) => (isFriend(ward, peer) ? bonus : 0),
    schemas: { task: taskSchema, item: slotSchema, bulletin: bulletinSchema },
  };
}

const wardKind: DepartmentKind<WardTypes, WardContext> = {
  name: 'ward',
  Context: WardContext,
  policyOf,
  initialState: (ward, core) => ({
    ...core,
    fairness: null,
    horizon: newHorizon(ward.problem.days),
    archived: null,
    lines: linesOf(ward.roster ?? { assignments: [] }),
    drafted: false,
    initialPlan: null,

    facts: [],
    absences: [],
    earlier: NOTHING_EARLIER,
    excused: [],
    wayBack: null,
    underWay: [],
    otherSequels: [],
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
  migrate: (older, from, ward) => (from === 1 ? fromFormat1(older, ward) : (older as object)),
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan(context) {
    context.state.initialPlan ??= planOf(context.view());
  },
  takeClock(context) {
    closeWay(context);
    context.state.wayBack = null;
    moveClock(context.ward.problem, context.state.horizon, context.turn.minute);
    archiveWeeks(context);
  },
  changes: wardChanges,
  takeDeal,
  takePart,
  takeRelease,
  takeReconciliation,
  takeBulletin,
  // One that undoes the change behind a release must know when to ask for the loan again.
  replansAfter: 'Release',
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
    newDays: { take: takeNewDays, fallback: [] },
    trial: matchUp,
    roll: { take: takeRoll, fallback: [] },
    relief: { take: takeRelief, fallback: [] },
    reshuffle: { take: takeReshuffle, fallback: [] },
    turn: { take: finishTurn, fallback: [] },
  },
  workOf: ({ options, oneByOne }) => options.work * (oneByOne?.length ?? 1),

  isBusy: ({ troubledDays, underWay, market, counsel }) =>
    troubledDays.length + underWay.length > 0 ||
    isInMarket(market) ||
    consultationDeadlineMs(counsel) !== null,
  deadlinesMs: ({ market }) => marketDeadlinesMs(market),
  nextMinute: ({ horizon }, { problem }) => nextMinuteOf(problem, horizon),
  reportedParts: (state) => [
    state.archived,
    state.lines,
    state.dealings.commitments,
    state.drafted,
    state.initialPlan,
    state.absences,
    state.facts,
    state.earlier,
    state.excused,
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
