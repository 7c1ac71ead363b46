import { isDeepStrictEqual } from 'node:util';
import { inSequence, type Operation, type Order } from '../../model/index.ts';
import { begunOf, type HeldOrder, type OrderBook, slotsOf, withHeld } from '../order-book.ts';
import { routeOf } from '../route.ts';
import type { ChangeContext, Verdict } from './change-context.ts';
import type { TermsNews } from './order-news.ts';
import { capitalised, nameOf } from './wording.ts';

const isNumberedInTurn = ({ operations }: Order): boolean =>
  operations.every(({ id }, place) => id === String(place + 1));
const machinesOf = ({ durations }: Operation): string => durations.map(({ machine }) => machine).join();

/** An export may list only the operations that are left. If it gives them no ids, they would take those of the first. */
function renumbered(terms: Order, known: Order, begun: ReadonlySet<string>): Order {
  const gone = known.operations.length - terms.operations.length;
  if (gone <= 0 || !isNumberedInTurn(terms) || !isNumberedInTurn(known) || !begun.has(String(gone)))
    return terms;
  const likenessFrom = (first: number) =>
    terms.operations.reduce((sum, each, place) => {
      const other = known.operations[first + place] as Operation;
      return (
        sum +
        Number(machinesOf(each) === machinesOf(other)) +
        Number(isDeepStrictEqual(each.durations, other.durations))
      );
    }, 0);
  if (likenessFrom(gone) < likenessFrom(0)) return terms;
  const shifted = (id: string) => String(Number(id) + gone);
  const operations = terms.operations.map((each) => ({
    ...each,
    id: shifted(each.id),
    after: each.after.map((link) => ({ ...link, operation: shifted(link.operation) })),
  }));
  return { ...terms, operations };
}

/** Work that has begun stays as it began, listed or not, and what followed it still does. */
function keepingBegun(terms: Order, known: Order, begun: ReadonlySet<string>): Order {
  const olds = new Map(known.operations.map((each) => [each.id, each]));
  const unlisted = known.operations.filter(
    ({ id }) => begun.has(id) && !terms.operations.some((each) => each.id === id),
  );
  const listed = terms.operations.map((operation): Operation => {
    const old = olds.get(operation.id);
    if (old && begun.has(old.id)) {
      const { family: _, ...rest } = operation;
      const { durations, after, family, resumable, interruptible } = old;
      const links = after.filter((link) => begun.has(link.operation));
      return {
        ...rest,
        durations,
        after: links,
        resumable,
        interruptible,
        ...(family !== undefined && { family }),
      };
    }
    const lost = old?.after.filter((link) => unlisted.some(({ id }) => id === link.operation)) ?? [];
    return lost.length > 0 ? { ...operation, after: [...lost, ...operation.after] } : operation;
  });
  const kept = unlisted.map((each) => ({
    ...each,
    after: each.after.filter((link) => begun.has(link.operation)),
  }));
  const operations = [...kept, ...listed];
  return { ...terms, operations: kept.length > 0 ? inSequence({ operations }) : operations };
}

/** Why the site could not go on with an order that it has begun. */
function lackingIn({ site }: ChangeContext, terms: Order, begun: ReadonlySet<string>): Operation | undefined {
  if (begun.size === 0) return undefined;
  return terms.operations.find(
    ({ id, durations }) =>
      !begun.has(id) &&
      !durations.some(({ machine }) => site.problem.machines.some((each) => each.id === machine)),
  );
}

/** Only its dates differ, and they have come closer together, so no plan costs less than it did. */
function isOnlyStricter(was: Order, is: Order): boolean {
  const undated = ({ release: _, due: __, deadline: ___, ...rest }: Order) => rest;
  const isSooner = (field: 'due' | 'deadline') => (is[field] ?? Infinity) <= (was[field] ?? Infinity);
  const likesToWait = is.earlinessCost > 0 || is.operations.some(({ inventoryCost }) => inventoryCost > 0);
  return (
    isDeepStrictEqual(undated(was), undated(is)) &&
    is.release >= was.release &&
    isSooner('due') &&
    isSooner('deadline') &&
    !likesToWait
  );
}

/** A pin that an event has set gives way to an edit of that operation's pin. */
function withNewTerms(
  { site, minute }: ChangeContext,
  held: HeldOrder,
  terms: Order,
  news: TermsNews,
): HeldOrder {
  const { closed, consignment, ...rest } = held;
  const pinOf = ({ operations }: Order, id: string) => operations.find((each) => each.id === id)?.pin;
  const facts = held.facts?.filter(
    (fact) =>
      fact.type !== 'pin' ||
      isDeepStrictEqual(pinOf(consignment.order, fact.operation), pinOf(terms, fact.operation)),
  );
  return {
    ...rest,
    consignment: { ...consignment, order: terms },
    ...(facts && { facts }),
    ...(news.closed && { closed: { how: news.closed, minute: closed?.minute ?? minute } }),
    ...(consignment.home !== site.id && { termsAtMs: news.atMs }),
  };
}

/** New terms for an order that the site holds. Its sentences only add to what the home site says of them. */
export function withTerms(
  context: ChangeContext,
  book: OrderBook,
  held: HeldOrder,
  news: TermsNews,
): Verdict {
  const { minute, site } = context;
  const [known, order, slots] = [held.consignment.order, held.order.id, slotsOf(book, held)];
  if (news.atMs < (held.termsAtMs ?? -Infinity))
    return { ignored: `${site.id} has had later news of ${order}` };
  const begun = new Set(begunOf(book, held, minute).map(({ operation }) => operation));
  const given = news.terms ? renumbered(news.terms, known, begun) : known;
  const isPast =
    news.origin !== 'undo' &&
    slots.length > 0 &&
    slots.every(({ end }) => end <= minute) &&
    routeOf(given, held.facts).every(({ id }) => begun.has(id));
  if (isPast && !held.closed && news.closed !== 'withdrawn') return { ignored: `${order} is finished` };
  const terms = isPast ? known : keepingBegun(given, known, begun);
  const lacking = news.closed ? undefined : lackingIn(context, terms, begun);
  if (lacking)
    return { ignored: `${site.id} has begun ${order}, and has no machine for its operation ${lacking.id}` };

  const durationsOf = ({ operations }: Order, id: string) =>
    operations.find((each) => each.id === id)?.durations;
  const staying = slots.filter(({ operation, end }) =>
    news.closed
      ? begun.has(operation) && end > minute
      : durationsOf(given, operation) &&
        !isDeepStrictEqual(durationsOf(given, operation), durationsOf(terms, operation)),
  );
  const isRelief = news.closed !== undefined || held.closed !== undefined || !isOnlyStricter(known, terms);
  return {
    book: withHeld(book, withNewTerms(context, held, terms, news)),
    did: staying.map((each) => `${capitalised(nameOf(each))} has begun, and stays as it is`),
    need: isPast ? undefined : { cause: `${order} is ${news.closed ?? 'amended'}`, isRelief, orders: 1 },
    until: Math.max(terms.due ?? 0, ...slots.map(({ end }) => end)),
  };
}
