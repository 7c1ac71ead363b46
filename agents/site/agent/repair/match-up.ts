import { isDeepStrictEqual } from 'node:util';
import { continueRepair, movesBetween, type RepairMethod } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { keyOf, type ShopPlan } from '../../model/index.ts';
import type { RepairNeed } from '../changes/change-context.ts';
import { bookAsPlanned, decideBooking } from '../floor/booking.ts';
import { wakeHorizon } from '../horizon.ts';
import type { OrderBook } from '../order-book.ts';
import { assess } from '../planning.ts';
import type { SiteContext, SiteTypes } from '../site-context.ts';
import type { Round } from '../state.ts';
import { askForNewWindows } from '../supply/negotiating.ts';
import {
  closeRepair,
  type Disruption,
  openRepair,
  type RepairInput,
  replanFor,
  withTrial,
} from './repair.ts';

/** Takes a book that is legal again after some news, and leaves it to be repaired. News of one minute adds up. */
export function disrupt(context: SiteContext, book: OrderBook, need: RepairNeed): void {
  const { site, state, turn } = context;
  const { cost, penalty } = assess(site, context.book, turn.minute);
  const earlier: Disruption = detach(state.disruption) ?? {
    before: context.book.plan,
    cost,
    penalty,
    causes: [],
    isRelief: false,
  };
  state.disruption = {
    ...earlier,
    causes: [...earlier.causes, need.cause],
    isRelief: earlier.isRelief || need.isRelief === true,
    ...(need.orders && { orders: (earlier.orders ?? 0) + need.orders }),
    ...(need.isRestored && { before: book.plan }),
  };
  context.adopt(book);
}

/** The machines whose hours, or whose work that has begun, differ. */
function machinesCorrected(was: OrderBook, is: OrderBook, minute: number): string[] {
  const begun = ({ plan }: OrderBook) => plan.operations.filter(({ start }) => start < minute);
  const slots = movesBetween(begun(was), begun(is), keyOf).flatMap(({ from, to }) =>
    [from ?? [], to ?? []].flat(),
  );
  const machines = is.machines.filter(
    (each) =>
      !isDeepStrictEqual(
        each,
        was.machines.find(({ id }) => id === each.id),
      ),
  );
  return [...slots.map(({ machine }) => machine), ...machines.map(({ id }) => id)];
}

/** A change takes effect at once, whatever the site is in the middle of. That is then done with the change in view. */
export function adoptChange(context: SiteContext, book: OrderBook, need?: RepairNeed): void {
  const { state, turn, floor } = context;
  const { round, talks } = state;
  state.outOfStep = [...new Set([...state.outOfStep, ...machinesCorrected(context.book, book, turn.minute)])];
  floor.takeControl({ type: 'start' }, [
    ...new Set([...Object.keys(state.floor.peers), ...book.machines.map(({ id }) => context.agentOf(id))]),
  ]);
  if (round?.stage === 'placing' || round?.stage === 'planning')
    Object.assign(round, { isOutdated: true, waves: [] });
  if (round?.request && round.request.order.id !== state.requests[0]?.order.id) round.request = null;
  if (talks?.hasJoined) talks.isOutdated = true;
  wakeHorizon(context, book.orders.length > context.book.orders.length || need?.orders !== undefined);
  const penaltyOf = (each: OrderBook) => assess(context.site, each, turn.minute).penalty;
  // A search of the whole plan would move work for gains that have nothing to do with the change.
  const isFree = need?.orders && !need.isRelief && penaltyOf(book) <= penaltyOf(context.book);
  if (need && !isFree) disrupt(context, book, need);
  else context.adopt(book);
}

/** A deadline may prove to be out of reach only once the search is over. */
function remarkOnDeadlines(context: SiteContext, book: OrderBook): void {
  const { site, state, turn } = context;
  const known = new Set(detach(state.records.remarks).map(({ text }) => text));
  const isOpen = (id?: string) =>
    book.plan.operations.some(({ order, end }) => order === id && end > turn.minute);
  for (const { rule, order } of assess(site, book, turn.minute).violations) {
    const text = `${site.id} has found no plan in which ${order} meets its deadline`;
    if (rule !== 'deadline' || known.has(text) || !isOpen(order)) continue;
    known.add(text);
    context.remark(text);
  }
}

export const matchUp: RepairMethod<SiteTypes, SiteContext, RepairInput & { round: Round }> = {
  troubleOf: (_, { repair }) => repair.trouble,
  jobFor: (context, open, attempt) => ({
    type: 'replan',
    replans: [replanFor(open, attempt, context.seed())],
  }),
  take({ site, state, book }, [plan]: readonly [ShopPlan], { attempt }) {
    const [disruption, repair] = [detach(state.disruption), detach(state.repair)];
    if (disruption && repair)
      state.repair = { ...repair, ...withTrial({ site, book, disruption, repair }, attempt, plan) };
  },
  finish(context, open, reason) {
    const { state } = context;
    const { book, repair, round } = open;
    const { plan, record } = closeRepair(open, reason, detach(state.records.repairs.at(-1)));
    addTo(state.records.repairs, record);
    if (reason !== 'policy' && Math.min(repair.trouble.plainCost, repair.best?.cost ?? Infinity) > 0)
      askForNewWindows(context);
    if (open.disruption.orders) remarkOnDeadlines(context, { ...book, plan });
    Object.assign(state, { disruption: null, repair: null });
    bookAsPlanned(context, round, { ...book, plan });
    if (state.floor.calls.length === 0) decideBooking(context, round);
  },
};

export function advanceRepair(context: SiteContext, round: Round, disruption: Disruption): void {
  const { site, state, turn, book, planVersion } = context;
  // A deal that was under way may have changed the book, which makes the trials so far worthless.
  if (state.repair?.planVersion !== planVersion) {
    state.repairsOpened += 1;
    const opened = openRepair({ site, book, disruption }, Math.max(0, turn.minute), state.repairsOpened);
    state.repair = { ...opened, planVersion };
  }
  continueRepair(matchUp, context, { site, book, disruption, repair: detach(state.repair), round });
}
