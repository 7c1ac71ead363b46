import {
  type Agent,
  addTo,
  BEFORE_START,
  detach,
  type Input,
  newNegotiationState,
  rememberLast,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import { type AddressedAmendment, withAmendment } from '../amendments.ts';
import { isReport, isRequest, type SiteEvent } from '../events.ts';
import { type FloorReport, type News, newsOf } from '../floor/floor-reports.ts';
import { firstBookOf, type OrderBook } from '../order-book.ts';
import { newRecords, type Records } from '../records.ts';
import { reportOf } from '../report.ts';
import type { Site } from '../site.ts';
import { madeLegal, takeNews } from '../take-news.ts';
import type { CentralJob, CentralOutcome } from './plan-centrally.ts';

interface CentralState {
  sites: { book: OrderBook; records: Records; begun?: News[] }[];
  requests: CentralJob['requests'][number][];
  /** For orders that are among the requests. */
  amendments: AddressedAmendment[];
  hasNews: boolean;
  minute: number;
  /** Counts the plans made. */
  planVersion: number;
  isSolving: boolean;
}

/** Work for moving orders between sites: for the first plans, and after each event. */
const DRAFT_WORK = 20_000;
const EVENT_WORK = 2000;

function takeReport(
  site: Site,
  own: CentralState['sites'][number],
  report: FloorReport,
  minute: number,
): void {
  const queue = detach(own.book).plan.operations.filter(({ machine }) => machine === report.machine);
  const news = newsOf(
    report,
    queue.toSorted((one, other) => one.start - other.start),
    minute,
    own.begun,
  );
  own.begun = [...detach(own.begun ?? []), news].filter(({ actual }) => actual?.start === minute);
  const { book, remarks } = takeNews(site, detach(own.book), report.machine, news, minute);
  own.book = book;
  addTo(own.records.remarks, ...remarks.map((text) => ({ minute, text })));
}

/** The order may be at any site by now. */
function takeAmendment(
  sites: readonly Site[],
  state: CentralState,
  { home, amendment }: AddressedAmendment,
  minute: number,
): void {
  for (const [place, own] of state.sites.entries()) {
    const [site, book] = [sites[place], detach(own.book)];
    const held = book.orders.find(
      ({ consignment }) => consignment.home === home && consignment.order.id === amendment.order,
    );
    if (site && held)
      own.book = madeLegal(site, withAmendment(book, held.order.id, amendment, minute), minute).book;
  }
}

function takeOutcome(state: CentralState, { books, records }: CentralOutcome): void {
  for (const [place, own] of state.sites.entries()) {
    own.book = books[place] ?? own.book;
    own.records.refusals.push(...(records[place]?.refusals ?? []));
    addTo(own.records.quotations, ...(records[place]?.quotations ?? []));
  }
  Object.assign(state, {
    requests: [],
    hasNews: false,
    isSolving: false,
    planVersion: state.planVersion + 1,
  });
}

function take(
  sites: readonly Site[],
  state: CentralState,
  input: Input<SiteEvent, CentralOutcome>,
  minute: number,
): void {
  if (input.type === 'start') state.isSolving = false;
  if (input.type === 'solved') {
    takeOutcome(state, input.outcome);
    state.hasNews = state.amendments.length > 0;
    for (const each of state.amendments.splice(0)) takeAmendment(sites, state, detach(each), minute);
  }
  if (input.type === 'solveFailed') throw new Error(`the sites could not be planned: ${input.cause}`);
  if (input.type === 'clock') for (const own of state.sites) own.records.initial ??= detach(own.book);
  if (!('event' in input)) return;
  const { department, event } = input;
  const place = sites.findIndex(({ id }) => id === department);
  const [site, own] = [sites[place], state.sites[place]];
  if (isRequest(event)) state.requests.push({ site: place, request: event });
  else if (!isReport(event)) {
    const addressed = { home: department, amendment: event };
    if (state.requests.some(({ request }) => request.order.id === event.order))
      state.amendments.push(addressed);
    else takeAmendment(sites, state, addressed, minute);
  } else if (site && own) takeReport(site, own, event, minute);
  state.hasNews ||= !isRequest(event);
}

const hasWork = (state: CentralState): boolean =>
  state.planVersion === 0 || state.hasNews || state.requests.length > 0;

function startJob(sites: readonly Site[], state: CentralState, turn: Turn<CentralJob>): void {
  const { minute } = turn;
  const { requests, hasNews, planVersion, sites: own } = detach(state);
  const work =
    sites.length < 2
      ? 0
      : Math.max(...sites.map(({ effort }) => effort)) * (minute < 0 ? DRAFT_WORK : EVENT_WORK);
  const seed = Math.floor(turn.random() * 2 ** 31);
  state.isSolving = true;
  turn.solve(
    planVersion,
    { type: 'central', sites, books: own.map(({ book }) => book), requests, hasNews, minute, seed, work },
    work,
  );
}

/** The yardstick for negotiation: one planner with every site's orders and machines, and no machine agents. */
export function createCentralPlanner(
  sites: readonly Site[],
): Agent<CentralState, SiteEvent, CentralJob, CentralOutcome> {
  const hoursOf = ({ problem }: Site) =>
    problem.machines.map(({ id, calendar, downtime }) => ({ machine: id, calendar, downtime }));
  return {
    id: 'central site planner',
    kind: 'scheduler',
    peers: [],
    initialState: () => ({
      sites: sites.map((site) => ({
        book: { ...firstBookOf(site), hours: hoursOf(site) },
        records: newRecords(),
      })),
      requests: [],
      amendments: [],
      hasNews: false,
      minute: BEFORE_START,
      planVersion: 0,
      isSolving: false,
    }),
    react(state, input, turn) {
      state.minute = turn.minute;
      take(sites, state, input, turn.minute);
      if (input.type !== 'clock' && input.type !== 'event' && hasWork(state) && !state.isSolving)
        startJob(sites, state, turn);
    },
    wakeAtMs: () => null,
    standing: (state) => ({ idle: !hasWork(state), planVersion: state.planVersion, peerVersions: {} }),
    negotiations: () => summariseNegotiations(newNegotiationState([])),
    reports: rememberLast(
      (state: CentralState) => [state],
      ({ sites: own, minute, planVersion }) =>
        sites.flatMap((site, place) => {
          const standing = own[place];
          return standing
            ? [
                reportOf(site, {
                  ...standing,
                  minute,
                  drafted: planVersion > 0,
                  awaitsMachines: false,
                  objectors: [],
                }),
              ]
            : [];
        }),
    ),
  };
}
