import { Liaison } from '@parley/coordination';
import { addTo, Negotiator, type Policy, plain, type Turn } from '@parley/protocol';
import { withDelaysAnnounced } from './chain/deliveries.ts';
import { floorSchemas, machineAgentId } from './floor/floor-contract.ts';
import type { OrderBook } from './order-book.ts';
import { type Replan, replanOf } from './planning.ts';
import type { Budget, Site } from './site.ts';
import type { SiteJob } from './solve-job.ts';
import type { FloorDomain, Purpose, SchedulerState, TradeDomain } from './state.ts';
import { LEAST_SAVING, tradeSchemas } from './trade/trade-contract.ts';

/** One scheduler during one turn. */
export class Office {
  readonly trade: Negotiator<TradeDomain>;
  readonly floor: Negotiator<FloorDomain>;
  readonly liaison: Liaison;

  constructor(
    readonly site: Site,
    readonly state: SchedulerState,
    readonly turn: Turn<SiteJob>,
  ) {
    const shared: Omit<Policy<FloorDomain>, 'schemas'> = {
      self: site.id,
      plain: site.plain,
      margin: LEAST_SAVING,
      favour: () => 0,
    };
    this.trade = new Negotiator({ state: state.trade, policy: { ...shared, schemas: tradeSchemas }, turn });
    this.floor = new Negotiator({ state: state.floor, policy: { ...shared, schemas: floorSchemas }, turn });
    this.liaison = new Liaison(site.coordinator, state.counsel, turn);
  }

  get book(): OrderBook {
    return plain(this.state.book);
  }

  get planVersion(): number {
    return this.state.trade.planVersion;
  }

  agentOf(machine: string): string {
    return machineAgentId(this.site.id, machine);
  }

  machineOf(agent: string): string {
    return agent.slice(this.agentOf('').length);
  }

  /** Every change of plan goes through here, so that it is booked and no rejection or late part goes unremarked. */
  adopt(book: OrderBook): void {
    const known = new Set(this.book.plan.rejected);
    for (const order of book.plan.rejected ?? [])
      if (!known.has(order)) this.remark(`${order} is rejected, at its price`);
    this.state.book = withDelaysAnnounced(this, book);
    this.state.needsBooking = true;
    this.state.objectors = [];
    this.trade.withdrawDefinitiveBids();
    this.trade.planChanged();
  }

  remark(text: string): void {
    addTo(this.state.records.remarks, { minute: this.turn.minute, text });
    this.turn.note(text);
  }

  seed(): number {
    return Math.floor(this.turn.random() * 2 ** 31);
  }

  replan(book: OrderBook, budget: Budget, mostOrders?: number): Replan {
    return replanOf(this.site, book, this.turn.minute, budget, this.seed(), mostOrders);
  }

  start(purpose: Purpose, replans: readonly Replan[]): void {
    this.startJob(
      purpose,
      { type: 'replan', replans },
      replans.reduce((sum, { options }) => sum + options.work, 0),
    );
  }

  startJob(purpose: Purpose, job: SiteJob, work: number): void {
    const { state, turn, planVersion } = this;
    state.jobsStarted += 1;
    state.job = { id: state.jobsStarted, purpose, planVersion, minute: turn.minute };
    turn.solve(state.jobsStarted, job, work);
  }
}
