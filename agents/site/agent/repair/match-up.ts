import { continueRepair, type RepairMethod } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { bookAsPlanned, decideBooking } from '../floor/booking.ts';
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
export function disrupt(context: SiteContext, book: OrderBook, cause: string, isRelief: boolean): void {
  const { site, state, turn } = context;
  const { cost, penalty } = assess(site, context.book, turn.minute);
  const fresh = { before: context.book.plan, cost, penalty, causes: [], isRelief };
  const earlier = detach(state.disruption) ?? fresh;
  const causes = [...earlier.causes, cause];
  state.disruption = { ...earlier, causes, isRelief: earlier.isRelief || isRelief };
  context.adopt(book);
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
