import { isDeepStrictEqual } from 'node:util';
import type { Effect, Move, Sequel } from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { allowedDurations, keyOf, type PlannedOperation, type ShopPlan } from '../../model/index.ts';
import { runsBefore } from '../../model/machine/runs.ts';
import { WorkingTime } from '../../model/machine/working-time.ts';
import { describeLostPin, madeLegal, withOrdersRefreshed } from '../made-legal.ts';
import { begunOf, canMake, type HeldOrder, type OrderBook, withOrder, withoutHeld } from '../order-book.ts';
import { assess } from '../planning.ts';
import type { Site } from '../site.ts';
import type { Alteration, ChangeContext, Verdict } from './change-context.ts';
import { withPastHours, withPresentMachines } from './machine-hours.ts';
import { capitalised, nameOf } from './wording.ts';

interface Stranded {
  readonly held: HeldOrder;
  readonly cause: string;
  readonly hasBegun: boolean;
}

/** The book with its machines and orders worked out from the site's data and all that has been reported. */
function brought(site: Site, book: OrderBook, minute: number): OrderBook {
  return withOrdersRefreshed(site, withPastHours(withPresentMachines(site, book, minute), minute), minute);
}

/** The orders with an operation that none of the site's machines can do, or has a long enough working period for. */
function strandedIn(site: Site, book: OrderBook, minute: number): Stranded[] {
  const times = new Map(book.machines.map((machine) => [machine.id, new WorkingTime(machine)]));
  return book.orders.flatMap((held) => {
    const { id: order, operations, rejectionCost } = held.order;
    const unfit = operations.filter(
      (each) =>
        !allowedDurations(each).some(({ machine, minutes }) => {
          const [time, length] = [times.get(machine), { minutes, resumable: each.resumable }];
          return minutes === 0 || (time && time.lastEndFor(length) >= minute + minutes);
        }),
    );
    const begun = unfit.length > 0 ? begunOf(book, held, minute).map(({ operation }) => operation) : [];
    const first = unfit.find(({ id }) => !begun.includes(id));
    // The solver rejects it, at its price.
    if (
      !first ||
      (rejectionCost !== undefined &&
        begun.length === 0 &&
        unfit.every(({ durations }) => durations.length > 0))
    )
      return [];
    const lack = first.durations.length > 0 ? 'working period that is long enough' : 'machine';
    return {
      held,
      cause: `${site.id} has no ${lack} for ${nameOf({ order, operation: first.id })}`,
      hasBegun: begun.length > 0,
    };
  });
}

/** The book with its plan made legal, to see what comes of it. The state is left alone. */
export function triedOut({ site, minute }: ChangeContext, book: OrderBook): OrderBook {
  const informed = brought(site, book, minute);
  const stranded = strandedIn(site, informed, minute).map(({ held }) => held);
  return madeLegal(site, withoutHeld(informed, stranded), minute).book;
}

/** An order that waits to be placed may name a machine that has just gone. */
function refuseRequests({ site, state, minute }: ChangeContext, book: OrderBook): void {
  const requests = detach(state.requests);
  const possible = requests.filter(({ type, order }) => {
    const consignment = { home: site.id, order };
    if (canMake(site, { ...book, orders: [] }, consignment)) return true;
    const cause = `${site.id} has no machine for ${order.id} any more`;
    if (type === 'order') state.records.refusals.push({ consignment, minute, cause, isStranded: true });
    else addTo(state.records.quotations, { order: order.id, minute, end: null, cost: null, cause });
    return false;
  });
  if (possible.length < requests.length) state.requests = possible;
}

/** Such an order is refused, and so offered to other sites. It is taken in again once the site can make it. */
function withStrandedRefused(context: ChangeContext, book: OrderBook, did: string[]): OrderBook {
  const { site, state, minute } = context;
  const refusals = detach(state.records.refusals);
  const retried = refusals.filter(({ isStranded, isCancelled }) => isStranded && !isCancelled);
  const whole = retried.reduce(
    (more, { consignment }) => withOrder(site, more, consignment, minute, consignment.home !== site.id),
    book,
  );
  const stranded = strandedIn(site, whole, minute).filter(({ hasBegun }) => !hasBegun);
  if (retried.length + stranded.length === 0) return book;
  const made = stranded.map(({ held: { consignment }, cause }) => {
    const earlier = retried.find((each) => each.consignment === consignment);
    if (!earlier) did.push(`${consignment.order.id} is refused, and offered to other sites: ${cause}`);
    return earlier ?? { consignment, minute, cause, isStranded: true };
  });
  state.records.refusals = [...refusals.filter((each) => !retried.includes(each)), ...made];
  return { ...whole, orders: whole.orders.filter((held) => !stranded.some((each) => each.held === held)) };
}

const isInPlace = (
  one: PlannedOperation | null | undefined,
  other: PlannedOperation | null | undefined,
): boolean => one?.machine === other?.machine && one?.start === other?.start && one?.end === other?.end;

/** The plan with those moves taken back that lie ahead, and that no later change has built on. */
function withoutMoves(book: OrderBook, moves: readonly Move<PlannedOperation>[], minute: number): ShopPlan {
  const slots = new Map(book.plan.operations.map((each) => [keyOf(each), each]));
  const pastOf = (slot?: PlannedOperation | null) =>
    slot && slot.start < minute ? [slot.machine, slot.start, runsBefore(slot, minute)] : undefined;
  for (const { key, from, to } of moves) {
    const present = slots.get(key);
    if (
      (present && (present.machine !== to?.machine || present.start !== to.start)) ||
      !isDeepStrictEqual(pastOf(present), pastOf(from))
    )
      continue;
    if (from) slots.set(key, from);
    else slots.delete(key);
  }
  const made = new Set([...slots.values()].map(({ order }) => order));
  const rejected = book.orders.flatMap(({ order }) =>
    order.rejectionCost !== undefined && !made.has(order.id) ? order.id : [],
  );
  return { operations: [...slots.values()], ...(rejected.length > 0 && { rejected }) };
}

/** After an undo. The plan as it was needs no repair if it can be had exactly, and nothing else has changed since. */
function goBack(context: ChangeContext, informed: OrderBook, sequel: Sequel) {
  const { site, minute } = context;
  const moves = sequel.moves as readonly Move<PlannedOperation>[];
  const wished = withoutMoves(informed, moves, minute);
  const restored = madeLegal(site, { ...informed, plan: wished }, minute);
  const slots = new Map(restored.book.plan.operations.map((each) => [keyOf(each), each]));
  const isExact =
    sequel.isAlone &&
    moves.every(({ key, from }) => !from || !slots.has(key) || isInPlace(slots.get(key), from));
  const plain = isExact || moves.length === 0 ? restored : madeLegal(site, informed, minute);
  const penaltyOf = ({ book }: typeof plain) => assess(site, book, minute).penalty;
  const legal = plain === restored || penaltyOf(restored) <= penaltyOf(plain) ? restored : plain;
  return { legal, isExact, unwind: () => context.unwind(sequel, wished) };
}

/** Takes back the remarks on lost pins that hold again in `book`, and says which those are. */
function retractLostPins({ state, remark }: ChangeContext, book: OrderBook): string[] {
  const lost = detach(state.book).orders.flatMap(({ order, facts = [] }) =>
    facts.flatMap((fact) => (fact.type === 'lost' ? { ...fact, order: order.id } : [])),
  );
  return lost.flatMap(({ order, operation, pin }) => {
    const operations = book.orders.find((held) => held.order.id === order)?.order.operations;
    const slot = book.plan.operations.find((each) => keyOf(each) === keyOf({ order, operation }));
    if (
      slot?.start !== pin.start ||
      !isDeepStrictEqual(operations?.find(({ id }) => id === operation)?.pin, pin)
    )
      return [];
    const sentence = `${nameOf({ order, operation })} is pinned at minute ${pin.start} again`;
    const remarks = detach(state.records.remarks);
    const others = remarks.filter(({ text }) => text !== describeLostPin(order, operation, pin.start));
    // A remark that is in the archive can only be answered.
    if (others.length === remarks.length) remark(sentence);
    else state.records.remarks = others;
    return sentence;
  });
}

interface Occasion {
  /** The id under which lost pins are kept. A revision has none. */
  readonly change?: string;
  /** Of the change that is being undone. */
  readonly sequel?: Sequel;
}

/** Makes the altered book legal, and the site's own. Returns all that it has to say. */
export function commit(
  context: ChangeContext,
  { book, did, need }: Alteration,
  { change, sequel }: Occasion,
): string[] {
  const { site, state, minute, hasPlan } = context;
  const sentences = [...did];
  if (book === detach(state.book) && !need && !sequel) return sentences;
  refuseRequests(context, book);
  const informed = withStrandedRefused(context, brought(site, book, minute), sentences);
  if (!hasPlan) {
    context.adopt(informed);
    return sentences;
  }
  const back = sequel && goBack(context, informed, sequel);
  const first = back?.legal ?? madeLegal(site, informed, minute, change);
  // Work that was reported as started this minute may have been put off, and then has not begun.
  const again =
    first.remarks.length > 0 && madeLegal(site, brought(site, first.book, minute), minute, change);
  const legal = again ? { book: again.book, remarks: [...first.remarks, ...again.remarks] } : first;
  const regained = retractLostPins(context, legal.book);
  for (const text of legal.remarks) context.remark(text);
  const isSame = !need && isDeepStrictEqual(legal.book.plan, informed.plan);
  context.adopt(
    legal.book,
    back?.isExact || isSame
      ? undefined
      : { cause: did[0] ?? 'a change', ...need, isRestored: back !== undefined },
  );
  back?.unwind();
  return [...sentences, ...[...regained, ...legal.remarks].map(capitalised)];
}

/** An order that has begun cannot leave, so a change that would leave the site unable to finish it is not taken. */
export function objectionTo(
  { site, state, minute }: ChangeContext,
  book: OrderBook,
  revised = site,
): string | undefined {
  const stuck = strandedIn(revised, brought(revised, book, minute), minute).filter(
    ({ hasBegun }) => hasBegun,
  );
  const known =
    stuck.length > 0 ? strandedIn(site, detach(state.book), minute).map(({ cause }) => cause) : [];
  const first = stuck.find(({ cause }) => !known.includes(cause));
  return first && `${first.cause}, and has begun that order; amend or cancel it first`;
}

export function conclude(context: ChangeContext, verdict: Verdict, occasion: Occasion): Effect {
  if (!('book' in verdict)) return verdict;
  const ignored = verdict.need && objectionTo(context, verdict.book);
  if (ignored) return { ignored };
  return { did: commit(context, verdict, occasion), until: verdict.until };
}
