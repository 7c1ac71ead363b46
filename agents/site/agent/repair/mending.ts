import { addTo, plain } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { askForNewWindows } from '../chain/negotiating.ts';
import type { Office } from '../office.ts';
import type { OrderBook } from '../order-book.ts';
import { assess } from '../planning.ts';
import { type Attempt, closeRepair, openRepair, replanFor, withTrial } from './repair.ts';

/** Takes a book that is legal again after some news, and leaves it to be repaired. News of one minute adds up. */
export function disrupt(office: Office, book: OrderBook, cause: string, isRelief: boolean): void {
  const { site, state, turn } = office;
  const { cost, penalty } = assess(site, office.book, turn.minute);
  const earlier = plain(state.disruption) ?? {
    before: office.book.plan,
    cost,
    penalty,
    causes: [],
    isRelief,
  };
  state.disruption = {
    ...earlier,
    causes: [...earlier.causes, cause],
    isRelief: earlier.isRelief || isRelief,
  };
  office.adopt(book);
}

/** Follows the coordinator's advice, one trial at a time. Returns the repaired book once it says to stop. */
export function mend(office: Office): OrderBook | undefined {
  const { site, state, turn, book } = office;
  const disruption = plain(state.disruption);
  if (!disruption) return book;
  // A deal that was under way may have changed the book, which makes the trials so far worthless.
  if (state.repair?.planVersion !== office.planVersion) {
    state.repairsOpened += 1;
    const opened = openRepair(site, book, disruption, Math.max(0, turn.minute), state.repairsOpened);
    state.repair = { ...opened, planVersion: office.planVersion };
  }
  const repair = plain(state.repair);
  const advice = office.liaison.adviceOn(repair.trouble);
  if (!advice) return undefined;
  if (advice.action !== 'stop') {
    const replan = replanFor(site, book, { disruption, repair, attempt: advice }, office.seed());
    office.start({ type: 'trial', attempt: advice }, [replan]);
    return undefined;
  }
  const earlier = plain(state.records.repairs.at(-1));
  const { plan, record } = closeRepair(site, book, { disruption, repair, earlier }, advice);
  addTo(state.records.repairs, record);
  if (advice.reason !== 'policy' && Math.min(repair.trouble.plainCost, repair.best?.cost ?? Infinity) > 0)
    askForNewWindows(office);
  Object.assign(state, { disruption: null, repair: null });
  return { ...book, plan };
}

export function takeTrial({ site, state, book }: Office, attempt: Attempt, plan: ShopPlan): void {
  const [disruption, repair] = [plain(state.disruption), plain(state.repair)];
  if (disruption && repair)
    state.repair = { ...repair, ...withTrial(site, book, { disruption, repair, attempt }, plan) };
}
