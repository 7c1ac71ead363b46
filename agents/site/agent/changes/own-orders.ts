import { isDeepStrictEqual } from 'node:util';
import type { Effect, Sequel } from '@parley/department';
import { detach } from '@parley/protocol';
import type { Order } from '../../model/index.ts';
import type { OrderRequest, TermsEvent } from '../events.ts';
import { begunOf, heldIn, isVoid } from '../order-book.ts';
import type { ChangeContext, RepairNeed } from './change-context.ts';
import { conclude } from './commit.ts';
import { describeTerms } from './describe-terms.ts';
import type { TermsNews } from './order-news.ts';
import { amendmentsOf, type Entry, entryOf, termsOf, withEntry } from './register.ts';
import { isOpen, refusalOf, withNews } from './take-news.ts';
import { nameOf } from './wording.ts';

const rowOf = ({ site }: ChangeContext, id: string): Order | undefined =>
  site.problem.orders.find((each) => each.id === id);
const presentEntry = ({ state }: ChangeContext, id: string): Entry => entryOf(detach(state.register), id);

/** With the refusal that the order stands under, which the change at hand may lift. */
export function withRefusalNoted(context: ChangeContext, entry: Entry): Entry {
  const place = refusalOf(context, { home: context.site.id, order: entry.id });
  const refusal = detach(context.state.records.refusals[place]);
  if (!refusal || refusal.isStranded) return entry;
  const { consignment, minute, cause } = refusal;
  return { ...entry, refused: { terms: consignment.order, minute, cause } };
}

const hardTermsOf = ({ release, deadline, rejectionCost, operations }: Order) => [
  release,
  deadline,
  rejectionCost,
  operations,
];

export function termsNews(
  { site, nowMs }: ChangeContext,
  row: Order | undefined,
  entry: Entry,
  change: string,
  origin: TermsNews['origin'],
): TermsNews {
  const [present, { refused }] = [termsOf(row, entry), entry];
  const isRefused =
    origin === 'undo' &&
    refused &&
    present.terms &&
    isDeepStrictEqual(hardTermsOf(refused.terms), hardTermsOf(present.terms));
  return {
    type: 'terms',
    home: site.id,
    order: entry.id,
    change,
    ...present,
    ...(isRefused && { refusal: { minute: refused.minute, cause: refused.cause } }),
    atMs: nowMs,
    origin,
  };
}

export const presentTerms = (
  context: ChangeContext,
  { order, change, origin }: Pick<TermsNews, 'order' | 'change' | 'origin'>,
): TermsNews => termsNews(context, rowOf(context, order), presentEntry(context, order), change, origin);

/** The site has, or lately had, an order of this id. */
export function knowsOrder(context: ChangeContext, id: string): boolean {
  const { site, state } = context;
  const isMade = detach(state.register).made.some((each) => each.id === id);
  return (
    isMade ||
    rowOf(context, id) !== undefined ||
    isOpen(context, detach(state.book), { home: site.id, order: id })
  );
}

interface Update {
  readonly entry: Entry;
  readonly change: string;
  readonly did: readonly string[];
  /** Of the change that is being undone. */
  readonly sequel?: Sequel;
  /** In place of the usual one, if the order is held here. */
  readonly need?: RepairNeed;
  readonly material?: TermsNews['material'];
}

/** Gives the order's new terms to whoever holds it, and registers them unless they are turned down. */
function update(context: ChangeContext, { entry, change, did, sequel, need, material }: Update): Effect {
  const { state } = context;
  const news = termsNews(context, rowOf(context, entry.id), entry, change, sequel ? 'undo' : 'event');
  const verdict = withNews(context, detach(state.book), { ...news, ...(material && { material }) });
  if (!('book' in verdict)) return verdict;
  const told = { ...verdict, did: [...did, ...verdict.did], need: verdict.need && (need ?? verdict.need) };
  const effect = conclude(context, told, { change, sequel });
  if ('did' in effect) state.register = withEntry(detach(state.register), entry);
  return effect;
}

function unknownMachineIn(
  { site }: ChangeContext,
  operations: readonly { durations?: Order['operations'][number]['durations'] }[],
) {
  const named = operations.flatMap(({ durations = [] }) => durations.map(({ machine }) => machine));
  return named.find((machine) => !site.problem.machines.some(({ id }) => id === machine));
}

export function takeRequest(context: ChangeContext, request: OrderRequest, change: string): Effect {
  const { site, state } = context;
  const { order, type } = request;
  const [book, named] = [detach(state.book), { home: site.id, order: order.id }];
  const unknown = unknownMachineIn(context, order.operations);
  if (unknown !== undefined) return { refused: `order.operations: unknown machine "${unknown}"` };
  const { placed } = presentEntry(context, order.id);
  const isMade = detach(state.register).made.some(({ id }) => id === order.id);
  if (rowOf(context, order.id) || isMade || (placed && refusalOf(context, named) < 0))
    return { refused: `order.id: "${site.id}" has an order "${order.id}" already` };
  if (type === 'quote') {
    if (heldIn(book, site.id, order.id))
      return { refused: `order.id: "${site.id}" has an order "${order.id}" already` };
    state.requests.push({ ...request, change });
    return { did: [`${order.id} is being priced, and the plan stays as it is`] };
  }
  const held = heldIn(book, site.id, order.id);
  if (held && isVoid(held)) state.book = { ...book, orders: book.orders.filter((each) => each !== held) };
  const entry = { id: order.id, placed: { change, order }, amendments: [] };
  const proviso =
    order.deadline === undefined ? '' : `, unless no site can finish it by minute ${order.deadline}`;
  const did = [
    `${order.id} is taken in and will be made${order.rejectionCost === undefined ? proviso : ' if that costs less than rejecting it'}`,
  ];
  if (isOpen(context, detach(state.book), named)) {
    const replaced = placed && withRefusalNoted(context, presentEntry(context, order.id));
    const effect = update(context, { entry, change, did });
    return replaced && 'did' in effect ? { ...effect, memo: replaced } : effect;
  }
  state.register = withEntry(detach(state.register), entry);
  state.requests.push({ ...request, change });
  return { did, until: Math.max(order.release, order.due ?? 0) };
}

/** `replaced` is the refused order whose id this one took. */
export function undoRequest(
  context: ChangeContext,
  { type, order: { id } }: OrderRequest,
  change: string,
  sequel: Sequel,
  replaced?: Entry,
): Effect {
  if (type === 'quote') return { ignored: 'a quote changes nothing, so there is nothing to take back' };
  const { placed, ...entry } = presentEntry(context, id);
  if (rowOf(context, id)) return { ignored: `the data lists ${id} by now; take it out there, or cancel it` };
  if (placed?.change !== change) return { ignored: `${id} is over, or has been placed anew since` };
  if (replaced) {
    const book = detach(context.state.book);
    const held = heldIn(book, context.site.id, id);
    if (held && begunOf(book, held, context.minute).length > 0)
      return {
        ignored: `${id} has begun, so the refused order of that id cannot come back; cancel it instead`,
      };
    return update(context, { entry: replaced, change, sequel, did: [`${id} is as it was placed before`] });
  }
  return update(context, {
    entry: { ...entry, amendments: [] },
    change,
    sequel,
    did: [`${id} is withdrawn`],
  });
}

/** Why the event could change nothing, as far as this site can tell. */
function futilityOf(context: ChangeContext, event: TermsEvent): string | undefined {
  const { site, state, minute } = context;
  const book = detach(state.book);
  const held = heldIn(book, site.id, event.order);
  if (!held || event.type === 'cancel') return undefined;
  const begun = begunOf(book, held, minute).map(({ operation }) => operation);
  const { order, operation } = event;
  if (event.type === 'material' && operation === undefined)
    return begun.length > 0 && begun.length === held.order.operations.length
      ? `all the work on ${order} has begun`
      : undefined;
  if (operation === undefined || !begun.includes(operation)) return undefined;
  return `${nameOf({ order, operation })} has begun${event.type === 'amend' ? '; report an overrun, or that it is finished' : ''}`;
}

function faultIn(context: ChangeContext, event: TermsEvent, terms: Order): string | undefined {
  if (event.type === 'cancel') return undefined;
  if (event.operation !== undefined && !terms.operations.some(({ id }) => id === event.operation))
    return `operation: "${event.order}" has no operation "${event.operation}"`;
  if (event.type === 'material') return undefined;
  const unknown = unknownMachineIn(context, [event]);
  if (unknown !== undefined) return `durations: unknown machine "${unknown}"`;
  const pin = terms.operations.find(({ id }) => id === event.operation)?.pin;
  if (pin && !event.durations?.some(({ machine }) => machine === pin.machine))
    return `durations: the data pins that operation to "${pin.machine}"`;
  const isLinked = heldIn(detach(context.state.book), context.site.id, event.order)?.isLinked;
  return isLinked && typeof event.rejectionCost === 'number'
    ? 'rejectionCost: an order in a supply chain cannot have one'
    : undefined;
}

export function takeTerms(context: ChangeContext, event: TermsEvent, change: string): Effect {
  const { order: id } = event;
  const [row, known] = [rowOf(context, id), presentEntry(context, id)];
  const { terms, closed } = termsOf(row, known);
  if (!terms) return { ignored: `${id} is over, or no longer listed` };
  const refused = faultIn(context, event, terms);
  if (refused !== undefined) return { refused };
  const ignored = closed ? `${id} is cancelled already` : futilityOf(context, event);
  if (ignored !== undefined) return { ignored };
  const entry = {
    ...withRefusalNoted(context, known),
    amendments: [...known.amendments, ...amendmentsOf(row ?? (known.placed?.order as Order), event, change)],
  };
  const after = termsOf(row, entry).terms as Order;
  const startsOf = ({ release, operations }: Order) =>
    operations.map((each) => Math.max(release, each.release ?? 0));
  if (
    event.type === 'amend'
      ? isDeepStrictEqual(after, terms)
      : event.type === 'material' && isDeepStrictEqual(startsOf(after), startsOf(terms))
  )
    return { ignored: `${id} is planned on those terms already` };
  if (event.type === 'amend') return update(context, { entry, change, did: describeTerms(terms, after) });
  const cause =
    event.type === 'cancel' ? `${id} is cancelled` : `material for ${id} comes at minute ${event.until}`;
  const isEarlier = startsOf(after).some((start, place) => start < (startsOf(terms)[place] ?? 0));
  const need = { cause, isRelief: isEarlier || event.type === 'cancel', ...(isEarlier && { orders: 1 }) };
  return update(context, {
    entry,
    change,
    need,
    material: event.type === 'material' ? event : undefined,
    did: [event.type === 'cancel' ? cause : `The ${cause}`],
  });
}

export function undoTerms(
  context: ChangeContext,
  { order: id }: TermsEvent,
  change: string,
  sequel: Sequel,
): Effect {
  const [row, known] = [rowOf(context, id), presentEntry(context, id)];
  const entry = { ...known, amendments: known.amendments.filter((each) => each.change !== change) };
  if (entry.amendments.length === known.amendments.length)
    return { ignored: `${id} is over, or has been edited or withdrawn since` };
  const [was, is] = [termsOf(row, known), termsOf(row, entry)];
  const did = was.terms && is.terms ? describeTerms(was.terms, is.terms) : [];
  if (was.closed && !is.closed) did.push(`${id} is wanted again`);
  return update(context, {
    entry,
    change,
    sequel,
    did: did.length > 0 ? did : [`${id} stays as later changes have left it`],
  });
}
