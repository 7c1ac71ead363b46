import { DepartmentContext, movesBetween, type Trial } from '@parley/department';
import { addTo, detach, Negotiator } from '@parley/protocol';
import { keyOf, type PlannedOperation } from '../model/index.ts';
import type { SiteEvent } from './events.ts';
import { floorSchemas, machineAgentId } from './floor/floor-contract.ts';
import type { Consignment, OrderBook } from './order-book.ts';
import { type Replan, replanOf } from './planning.ts';
import type { Candidate, Offer } from './relay/state.ts';
import type { Budget, Site, SiteData } from './site.ts';
import type { SiteJob } from './solve-job.ts';
import type { FloorDomain, SchedulerState, TradeDomain } from './state.ts';
import { withDelaysAnnounced } from './supply/deliveries.ts';

export interface SiteTypes {
  setup: Site;
  data: SiteData;
  slot: PlannedOperation;
  state: SchedulerState;
  event: SiteEvent;
  domain: TradeDomain;
  job: SiteJob;
  purpose:
    | { readonly type: 'round' | 'roll' | 'windows' | 'prices' }
    | { readonly type: 'relay'; readonly offer: Offer; readonly outlets: readonly Candidate[] }
    | Trial
    | { readonly type: 'valuing'; readonly need: string; readonly consignment: Consignment };
}

export class SiteContext extends DepartmentContext<SiteTypes> {
  /** With the site's own machines. */
  readonly floor = new Negotiator<FloorDomain>({
    state: this.state.floor,
    policy: { ...this.policy, schemas: floorSchemas },
    turn: this.turn,
  });

  get site(): Site {
    return this.setup;
  }

  get book(): OrderBook {
    return detach(this.state.book);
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
    if (this.turn.minute >= 0)
      this.noteMoves(movesBetween(this.book.plan.operations, book.plan.operations, keyOf));
    this.state.book = withDelaysAnnounced(this, book);
    this.state.needsBooking = true;
    this.state.objectors = [];
    this.planChanged();
  }

  remark(text: string): void {
    addTo(this.state.records.remarks, { minute: this.turn.minute, text });
    this.turn.note(text);
  }

  /** For what a change comes to only after its receipt. */
  tell(change: string | undefined, effect: readonly string[]): void {
    const number = detach(this.state.changes).findLast(({ id }) => id === change)?.number;
    if (number !== undefined) this.turn.log({ number, effect });
  }

  replan(book: OrderBook, budget: Budget, mostOrders?: number): Replan {
    return replanOf(this.site, book, this.turn.minute, budget, this.seed(), mostOrders);
  }

  startReplans(purpose: SiteTypes['purpose'], replans: readonly Replan[]): void {
    this.start(purpose, { type: 'replan', replans });
  }
}
