import { createDepartment, type DepartmentKind } from '@parley/department';
import { BEFORE_START, newNegotiationState } from '@parley/protocol';
import { hasPlanning } from './agenda.ts';
import { EMPTY_REGISTER } from './changes/register.ts';
import { describeDeal, describeMove } from './changes/wording.ts';
import { machineAgentId } from './floor/floor-contract.ts';
import { advanceFloor, takeFromFloor, takePlan } from './floor/rounds.ts';
import { takeRoll } from './horizon.ts';
import { migrateSite } from './migrate.ts';
import { firstBookOf } from './order-book.ts';
import { schedulerChanges } from './pass-news.ts';
import { newRecords } from './records.ts';
import { capacityTopic } from './relay/capacity-topic.ts';
import { advanceRelay } from './relay/chain.ts';
import { takePrices, takeRoutes } from './relay/finding.ts';
import { newRelays } from './relay/state.ts';
import { matchUp } from './repair/match-up.ts';
import { reportOf } from './report.ts';
import type { Site } from './site.ts';
import { SiteContext, type SiteTypes } from './site-context.ts';
import { firstParticipation, leaveNegotiation, negotiateWindows, takePass } from './supply/negotiating.ts';
import { windowsTopic } from './supply/windows-topic.ts';
import { takeBulletin, takeClock } from './take-input.ts';
import { appraising, bidding } from './trade/answering.ts';
import { calling, takeValuation } from './trade/calling.ts';
import { takeDeal } from './trade/exchange.ts';
import { remarkOnStruck, returnOrders } from './trade/parting.ts';
import { takeReconciliation } from './trade/reconcile.ts';
import { LEAST_SAVING, tradeSchemas } from './trade/trade-contract.ts';

const machinesOf = ({ id, problem }: Site): string[] =>
  problem.machines.map((machine) => machineAgentId(id, machine.id));

export const SITE_TOPICS = [windowsTopic, capacityTopic];

const siteKind: DepartmentKind<SiteTypes, SiteContext> = {
  name: 'scheduler',
  Context: SiteContext,
  policyOf: () => ({ margin: LEAST_SAVING, schemas: tradeSchemas }),
  partnersOf: ({ id, peers, supplyChain }) =>
    [...new Set([...peers, ...(supplyChain?.sites ?? [])])].filter((each) => each !== id),
  topics: SITE_TOPICS,
  crew: {
    members: (_, { floor }) => Object.keys(floor.peers),
    negotiationsOf: ({ floor }) => floor,
    receive: takeFromFloor,
    finishTurn: ({ floor }) => floor.finishTurn(),
  },
  initialState: (site, { dealings, ...core }) => ({
    ...core,
    trade: dealings,
    floor: newNegotiationState(machinesOf(site), 'floor'),
    book: firstBookOf(site),
    records: newRecords(),
    minute: BEFORE_START,
    drafted: false,
    requests: [],
    register: EMPTY_REGISTER,
    amendments: [],
    disruption: null,
    repair: null,
    repairsOpened: 0,
    needsReplan: false,
    horizon: { rolling: null, nextAt: BEFORE_START, carried: [], isIdle: true, isUnadvised: false },
    talks: firstParticipation(site),
    windowsAgreed: 0,
    windowsHeard: 0,
    delays: [],
    discrepancies: [],
    round: null,
    booked: { operations: [] },
    outOfStep: [],
    needsBooking: false,
    objectors: [],
    swapsLeft: 0,
    relays: newRelays(),
    otherSequels: [],
    returns: [],
    wished: null,
    beforeNews: null,
  }),
  migrate: migrateSite,
  negotiationsOf: ({ trade }) => trade,

  keepInitialPlan({ state, book }) {
    state.records.initial ??= book;
  },
  takeClock,
  changes: {
    ...schedulerChanges,
    describeMove: (_, move) => describeMove(move),
    describeDeal: ({ site }, commitment) => describeDeal(site.id, commitment),
  },
  takeRestoration: leaveNegotiation,
  takeDeal,
  takePart: takeDeal,
  takeReconciliation,
  takeBulletin,
  partWith: returnOrders,
  takePartners: remarkOnStruck,
  isReturn: ({ returned }) => returned !== undefined,
  replansAfter: 'Bulletin',

  hasPlanning,
  plan(context) {
    advanceRelay(context);
    advanceFloor(context);
    if (!context.state.talks) return;
    negotiateWindows(context);
    advanceFloor(context);
  },
  bid: bidding,
  appraise: appraising,
  calling,

  jobs: {
    round: { take: takePlan },
    trial: matchUp,
    roll: { take: takeRoll },
    windows: { take: takePass },
    valuing: { take: takeValuation, fallback: [] },
    prices: { take: takePrices, fallback: { byMachine: [] } },
    relay: { take: takeRoutes, fallback: [] },
  },
  workOf(job) {
    if (job.type === 'replan') return job.replans.reduce((sum, { options }) => sum + options.work, 0);
    return job.type === 'roll' ? (job.options.work ?? 0) : 1;
  },

  isBusy: ({ needsBooking }) => needsBooking,
  nextMinute: ({ horizon }) => horizon.nextAt,
  reportedParts: (state) => [state.book, state.records, state.minute, state.objectors],
  report: reportOf,
};

/** Plans one site, books the plan with its machines, and trades whole orders with other sites. */
export const createSchedulerAgent = ({ problem, ...site }: Site) =>
  createDepartment(siteKind, site, { problem });
