import { nextRandom, randomStateFor } from '@parley/protocol';
import { least } from 'd3-array';
import { solve } from '../../solver/index.ts';
import { concludeRequest } from '../conclude-request.ts';
import type { OrderRequest } from '../events.ts';
import {
  afterExchange,
  type Consignment,
  canMake,
  type Exchange,
  movableOrders,
  type OrderBook,
  withOrder,
} from '../order-book.ts';
import { assess, replanOf } from '../planning.ts';
import { newRecords, type Records } from '../records.ts';
import type { Budget, Site } from '../site.ts';
import { planSupplyChain } from './plan-supply-chain.ts';

export interface CentralJob {
  readonly type: 'central';
  readonly sites: readonly Site[];
  readonly books: readonly OrderBook[];
  readonly requests: readonly { readonly site: number; readonly request: OrderRequest }[];
  /** Orders that their sites have lost the means to make, or have just refused. */
  readonly stranded: readonly { readonly site: number; readonly consignment: Consignment }[];
  readonly minute: number;
  /** A machine has reported something since the last plan. */
  readonly hasNews: boolean;
  readonly seed: number;
  /** For moving orders between sites. */
  readonly work: number;
}

export interface CentralOutcome {
  readonly books: readonly OrderBook[];
  /** By site: what this job adds to its records. */
  readonly records: readonly Records[];
}

interface Planned {
  readonly site: Site;
  readonly book: OrderBook;
  readonly penalty: number;
}

/** A move may raise the total by up to this share of the best found, so that the search leaves local optima. */
const TOLERANCE = 0.3;

/** Plans every site, then moves and swaps orders between them, with all their data in view. */
class CentralSearch {
  readonly #random;
  #workDone = 0;

  constructor(
    private readonly job: CentralJob,
    private readonly shouldStop: () => boolean,
  ) {
    this.#random = randomStateFor(job.seed, 'central');
  }

  plan(site: Site, book: OrderBook, budget: Budget): Planned {
    const { minute } = this.job;
    const seed = Math.floor(nextRandom(this.#random) * 2 ** 31);
    const { problem, options } = replanOf(site, book, minute, budget, seed);
    const planned = { ...book, plan: solve(problem, { ...options, shouldStop: this.shouldStop }).plan };
    this.#workDone += options.work;
    return { site, book: planned, penalty: assess(site, planned, minute).penalty };
  }

  /** An order that its home site cannot make in time goes to the site where it adds least, if there is one. */
  takeRequest(all: Planned[], home: Planned, request: OrderRequest, records: Records): Planned[] {
    const { minute } = this.job;
    const consignment = { home: home.site.id, order: request.order };
    const withIt = withOrder(home.site, home.book, consignment, minute, false);
    const after = this.plan(home.site, withIt, 'replan').book;
    const book = concludeRequest(home.site, records, { request, minute, before: home.book, after });
    if (request.type === 'quote' || book !== home.book) {
      return all.map((each) =>
        each === home ? { ...home, book, penalty: assess(home.site, book, minute).penalty } : each,
      );
    }
    const rescued = this.rescue(all, home.site, consignment);
    if (rescued) records.refusals.pop();
    return rescued ?? all;
  }

  /** The plans with the order at that peer of its holder where it adds least. Undefined if none can make it. */
  rescue(all: Planned[], holder: Site, consignment: Consignment): Planned[] | undefined {
    const rescues = all
      .filter((other) => holder.peers.includes(other.site.id) && canMake(other.site, other.book, consignment))
      .map((before) => ({ before, after: this.#exchange(before, { gains: [consignment], loses: [] }) }))
      .filter(({ after }) => assess(after.site, after.book, this.job.minute).feasible);
    const rescue = least(rescues, ({ before, after }) => after.penalty - before.penalty);
    return rescue && all.map((each) => (each === rescue.before ? rescue.after : each));
  }

  /** The sites of a supply chain as one shop. Their own plans before this take no account of parts. */
  planAsOneShop(all: Planned[]): Planned[] {
    const { minute, work, seed } = this.job;
    const members = all.filter(({ site }) => site.supplyChain);
    const supplyChain = members[0]?.site.supplyChain;
    if (!supplyChain) return all;
    const options = { seed, work, fromMinute: Math.max(0, minute), shouldStop: this.shouldStop };
    const plans = planSupplyChain(members, supplyChain, options);
    return all.map((each) => {
      const plan = plans[members.indexOf(each)];
      return plan ? { ...each, book: { ...each.book, plan } } : each;
    });
  }

  improve(start: Planned[]): Planned[] {
    // Moves are worth trying only if some order can move.
    const canMove = (from: Planned) => start.some((to) => to !== from && this.#movable(from, to).length > 0);
    if (!start.some(canMove)) return start;
    const total = (all: readonly Planned[]) => all.reduce((sum, { penalty }) => sum + penalty, 0);
    let [current, best] = [start, start];
    this.#workDone = 0;
    while (this.#workDone < this.job.work && total(best) > 0 && !this.shouldStop()) {
      const candidate = this.#neighbourOf(current);
      const slack = TOLERANCE * total(best) * nextRandom(this.#random) * (1 - this.#workDone / this.job.work);
      if (total(candidate) <= Math.max(total(current), total(best) + slack)) current = candidate;
      if (total(current) < total(best)) best = current;
      this.#workDone += 1;
    }
    return best;
  }

  #pick<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(nextRandom(this.#random) * items.length)];
  }

  #exchange({ site, book }: Planned, exchange: Exchange): Planned {
    return this.plan(site, afterExchange(site, book, exchange, this.job.minute), 'price');
  }

  #movable(giver: Planned, taker: Planned): Consignment[] {
    const movable = movableOrders(giver.book, this.job.minute).map(({ consignment }) => consignment);
    return movable.filter((each) => canMake(taker.site, taker.book, each));
  }

  #neighbourOf(all: Planned[]): Planned[] {
    const from = this.#pick(all.filter(({ penalty }) => penalty > 0));
    const to = this.#pick(all.filter(({ site }) => from?.site.peers.includes(site.id)));
    if (!from || !to) return all;
    const orderFor = (giver: Planned, taker: Planned) => {
      const order = this.#pick(this.#movable(giver, taker));
      return order ? [order] : [];
    };
    const sent = orderFor(from, to);
    const returned = nextRandom(this.#random) < 0.5 ? orderFor(to, from) : [];
    if (sent.length === 0) return all;
    const giver = this.#exchange(from, { gains: returned, loses: sent });
    const taker = this.#exchange(to, { gains: sent, loses: returned });
    return all.map((each) => (each === from ? giver : each === to ? taker : each));
  }
}

export function planCentrally(job: CentralJob, shouldStop: () => boolean): CentralOutcome {
  const search = new CentralSearch(job, shouldStop);
  const records = job.sites.map(newRecords);
  let all = job.sites.flatMap((site, place) => {
    const book = job.books[place];
    if (book && site.supplyChain && job.minute >= 0)
      return [{ site, book, penalty: assess(site, book, job.minute).penalty }];
    return book ? [search.plan(site, book, job.minute < 0 ? 'draft' : 'replan')] : [];
  });
  for (const { site, request } of job.requests) {
    const [home, own] = [all[site], records[site]];
    if (home && own) all = search.takeRequest(all, home, request, own);
  }
  for (const { site, consignment } of job.stranded)
    all = (all[site] && search.rescue(all, all[site].site, consignment)) ?? all;
  const isOnlyQuoting =
    job.requests.length > 0 && job.requests.every(({ request }) => request.type === 'quote');
  if (isOnlyQuoting && !job.hasNews) return { books: job.books, records };
  return { books: search.planAsOneShop(search.improve(all)).map(({ book }) => book), records };
}
