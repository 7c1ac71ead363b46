import { type ChangeState, takeChange } from '@parley/department';
import {
  type Agent,
  addTo,
  BEFORE_START,
  type Change,
  detach,
  type Input,
  newNegotiationState,
  rememberLast,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import { keyOf } from '../../model/index.ts';
import { runsBefore } from '../../model/machine/runs.ts';
import type { ChangeContext, ChangedState } from '../changes/change-context.ts';
import { conclude } from '../changes/commit.ts';
import type { OrderNews } from '../changes/order-news.ts';
import { EMPTY_REGISTER } from '../changes/register.ts';
import { siteChanges } from '../changes/site-changes.ts';
import { tagOf, withNewsHere } from '../changes/take-news.ts';
import type { SiteEvent } from '../events.ts';
import { withPinsLifted } from '../made-legal.ts';
import { firstBookOf, heldIn, type OrderBook } from '../order-book.ts';
import { newRecords } from '../records.ts';
import { reportOf } from '../report.ts';
import type { Site, SiteData } from '../site.ts';
import type { CentralJob, CentralOutcome } from './plan-centrally.ts';

interface SiteState extends ChangedState, ChangeState<SiteData, SiteEvent> {}

interface CentralState {
  sites: SiteState[];
  /** News of the work on orders that are still among the requests. */
  waiting: OrderNews[];
  /** All books as they were before the last change, for if that is undone at once. */
  before: { department: string; change: string; books: OrderBook[]; hadNews: boolean } | null;
  hasNews: boolean;
  minute: number;
  /** Counts the plans made. */
  planVersion: number;
  /** Counts the changes, so that a plan made before one is not taken. */
  changesTaken: number;
  /** What `changesTaken` was when the running solve began. */
  solving: number | null;
}

/** Work for moving orders between sites: for the first plans, and after each event. */
const DRAFT_WORK = 20_000;
const EVENT_WORK = 2000;

const presentSite = (site: Site, own: SiteState): Site => ({ ...site, ...detach(own.data) });

/** All sites during one turn. */
class Planner {
  constructor(
    private readonly sites: readonly Site[],
    private readonly state: CentralState,
    private readonly turn: Turn<CentralJob>,
  ) {}

  take(input: Input<SiteEvent, CentralOutcome>): void {
    const { state } = this;
    if (input.type === 'start') state.solving = null;
    if (input.type === 'solved') this.#takeOutcome(input.outcome);
    if (input.type === 'solveFailed') throw new Error(`the sites could not be planned: ${input.cause}`);
    if (input.type === 'clock') for (const own of state.sites) own.records.initial ??= detach(own.book);
    if (input.type === 'event') this.#takeChange(input);
  }

  #placeOf(home: string, order: string): number {
    return this.state.sites.findIndex(
      ({ book, records }) =>
        heldIn(detach(book), home, order) ||
        records.refusals.some(
          ({ consignment }) => consignment.home === home && consignment.order.id === order,
        ),
    );
  }

  #contextOf(place: number): ChangeContext {
    const { sites, state, turn } = this;
    const own = state.sites[place] as SiteState;
    const makerOf = (home: string, order: string) => {
      const maker = this.#placeOf(home, order);
      return maker === place ? undefined : sites[maker]?.id;
    };
    return {
      site: presentSite(sites[place] as Site, own),
      minute: Math.max(0, turn.minute),
      nowMs: turn.nowMs,
      state: own,
      hasPlan: state.planVersion > 0,
      makerOf,
      passOn: (news) => {
        if (makerOf(news.home, news.order) !== undefined) return this.#deliver(news);
        if (news.type === 'terms' || own.requests.every(({ order }) => order.id !== news.order))
          return undefined;
        state.waiting.push(news);
        return { did: [`${news.order} is just being placed, and this follows it there`] };
      },
      adopt(book, need) {
        own.book = book;
        state.hasNews ||= need !== undefined;
      },
      unwind() {},
      remark: (text) => addTo(own.records.remarks, { minute: turn.minute, text }),
    };
  }

  /** To the site that has the order. */
  #deliver(news: OrderNews) {
    const home = this.sites.findIndex(({ id }) => id === news.home);
    const maker = this.#placeOf(news.home, news.order);
    const context = this.#contextOf(maker < 0 ? home : maker);
    const verdict = withNewsHere(context, detach(context.state.book), news, news.home);
    return conclude(context, verdict, { change: tagOf(context, news, news.home) });
  }

  #takeChange(change: Change<SiteEvent>): void {
    const { sites, state, turn } = this;
    const { department, id } = change;
    const place = sites.findIndex((site) => site.id === department);
    const [earlier, books] = [detach(state.before), state.sites.map(({ book }) => detach(book))];
    const before = { department, change: id, books, hadNews: state.hasNews };
    const method = siteChanges(() => this.#contextOf(place));
    if (!('did' in takeChange(method, null, state.sites[place] as SiteState, change, turn))) return;
    state.changesTaken += 1;
    state.before = before;
    if ('undo' in change && earlier?.department === department && earlier.change === change.undo)
      this.#goBack(earlier);
    else state.hasNews ||= 'undo' in change;
  }

  /** Every site has its book back, unless other work has begun than in those, or an order has been refused. */
  #goBack({ books, hadNews }: NonNullable<CentralState['before']>): void {
    const { state, turn } = this;
    const present = state.sites.map(({ book }) => detach(book));
    const begunIn = (all: readonly OrderBook[]) =>
      all.map(({ plan }) =>
        plan.operations
          .filter(({ start }) => start < turn.minute)
          .map((slot) =>
            JSON.stringify([keyOf(slot), slot.machine, slot.start, runsBefore(slot, turn.minute)]),
          )
          .sort(),
      );
    const ordersIn = (all: readonly OrderBook[]) =>
      all
        .flatMap(({ orders }) =>
          orders.flatMap(({ consignment, closed }) =>
            closed ? [] : JSON.stringify([consignment.home, consignment.order.id]),
          ),
        )
        .sort();
    const digestOf = (all: readonly OrderBook[]) => JSON.stringify([begunIn(all), ordersIn(all)]);
    const isPossible =
      digestOf(books) === digestOf(present) && state.sites.every(({ requests }) => requests.length === 0);
    state.hasNews = hadNews || !isPossible;
    if (isPossible) for (const [place, own] of state.sites.entries()) own.book = books[place] as OrderBook;
  }

  #takeOutcome({ books, records }: CentralOutcome): void {
    const { state } = this;
    const isStale = state.solving !== state.changesTaken;
    state.solving = null;
    if (isStale) return;
    for (const [place, own] of state.sites.entries()) {
      // Only here does a customer learn that its part comes too late for a pin.
      const remarks: string[] = [];
      own.book = withPinsLifted(books[place] ?? detach(own.book), '', remarks);
      addTo(own.records.remarks, ...remarks.map((text) => ({ minute: this.turn.minute, text })));
      own.requests = [];
      const unmade = detach(own.records.refusals).filter(
        ({ consignment: { home, order } }) => !books.some((book) => heldIn(book, home, order.id)),
      );
      own.records.refusals = [...unmade, ...(records[place]?.refusals ?? [])];
      addTo(own.records.quotations, ...(records[place]?.quotations ?? []));
    }
    state.hasNews = false;
    state.planVersion += 1;
    for (const news of detach(state.waiting.splice(0))) this.#deliver(news);
  }

  startJob(): void {
    const { state, turn } = this;
    const { minute } = turn;
    const { hasNews, planVersion, sites: own } = detach(state);
    const sites = this.sites.map((site, place) => presentSite(site, own[place] as SiteState));
    const work =
      sites.length < 2
        ? 0
        : Math.max(...sites.map(({ effort }) => effort)) * (minute < 0 ? DRAFT_WORK : EVENT_WORK);
    const requests = own.flatMap((each, site) => each.requests.map((request) => ({ site, request })));
    const stranded = own.flatMap(({ records }, site) =>
      records.refusals.flatMap(({ consignment, isStranded, isCancelled, minute: since }) =>
        (isStranded || since === minute) && !isCancelled ? { site, consignment } : [],
      ),
    );
    const seed = Math.floor(turn.random() * 2 ** 31);
    state.solving = state.changesTaken;
    turn.solve(
      planVersion,
      {
        type: 'central',
        sites,
        books: own.map(({ book }) => book),
        requests,
        stranded,
        hasNews,
        minute,
        seed,
        work,
      },
      work,
    );
  }
}

const hasWork = ({ planVersion, hasNews, waiting, sites }: CentralState): boolean =>
  planVersion === 0 || hasNews || waiting.length > 0 || sites.some(({ requests }) => requests.length > 0);

/** The yardstick for negotiation: one planner with every site's orders and machines, and no machine agents. */
export function createCentralPlanner(
  sites: readonly Site[],
): Agent<CentralState, SiteEvent, CentralJob, CentralOutcome> {
  return {
    id: 'central site planner',
    kind: 'scheduler',
    peers: [],
    initialState: () => ({
      sites: sites.map((site) => ({
        data: { problem: site.problem },
        changes: [],
        book: firstBookOf(site),
        register: EMPTY_REGISTER,
        records: newRecords(),
        requests: [],
      })),
      waiting: [],
      before: null,
      hasNews: false,
      minute: BEFORE_START,
      planVersion: 0,
      changesTaken: 0,
      solving: null,
    }),
    react(state, input, turn) {
      const planner = new Planner(sites, state, turn);
      state.minute = turn.minute;
      planner.take(input);
      if (input.type !== 'clock' && input.type !== 'event' && hasWork(state) && state.solving === null)
        planner.startJob();
    },
    wakeAtMs: () => null,
    standing: (state) => ({ idle: !hasWork(state), planVersion: state.planVersion, peerVersions: {} }),
    negotiations: () => summariseNegotiations(newNegotiationState([])),
    reports: rememberLast(
      (state: CentralState) => [state],
      ({ sites: all, minute, planVersion }) =>
        all.map((own, place) =>
          reportOf(presentSite(sites[place] as Site, own), {
            ...own,
            minute,
            drafted: planVersion > 0,
            objectors: [],
          }),
        ),
    ),
  };
}
