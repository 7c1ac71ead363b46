import { isDeepStrictEqual } from 'node:util';
import { type Revision, type Sequel, shortened } from '@parley/department';
import { detach } from '@parley/protocol';
import type { Order } from '../../model/index.ts';
import { heldIn, type OrderBook, withOrder } from '../order-book.ts';
import type { SiteData } from '../site.ts';
import type { ChangeContext } from './change-context.ts';
import { commit, objectionTo } from './commit.ts';
import { describePlant, describeTerms } from './describe-terms.ts';
import { withNewRowsSifted } from './new-rows.ts';
import { termsNews, withRefusalNoted } from './own-orders.ts';
import { type Entry, entryOf, holdsIn, type Register, termsOf, valueIn, withEntry } from './register.ts';
import { isOpen, withNews } from './take-news.ts';
import { withTerms } from './terms.ts';

/** One order in the data before and after. */
interface Row {
  readonly id: string;
  readonly was?: Order;
  readonly is?: Order;
}

/** What pins that a revision makes impossible are kept under, until a revision is undone. */
export const REVISION = 'revision';

/** A revision's receipt, kept if other sites have yet to say whether some rows came in time. */
export interface Receipt {
  readonly did: readonly string[];
  /** The sentences from `first` up to `end` are about that order. */
  readonly passed: readonly { readonly order: string; readonly first: number; readonly end: number }[];
}

export const describeIdleRow = (order: string, why: string): string =>
  `The row of ${order} changes nothing: ${why}`;

function changedRows({ before, after }: Revision<SiteData>): Row[] {
  const [olds, news] = [before, after].map(
    ({ problem }) => new Map(problem.orders.map((each) => [each.id, each])),
  ) as [Map<string, Order>, Map<string, Order>];
  return [...new Set([...news.keys(), ...olds.keys()])]
    .map((id) => ({ id, was: olds.get(id), is: news.get(id) }))
    .filter(({ was, is }) => !isDeepStrictEqual(was, is));
}

/** An amendment that an edit has overruled is kept for as long as undoing that edit would bring it back. */
function revisedEntry(entry: Entry, { was, is }: Row, isUndo: boolean): Entry {
  if (isUndo || !was) return entry;
  const { placed: _, ...listed } = entry;
  const amendments = entry.amendments.filter(
    (each) => !is || holdsIn(was, each) || isDeepStrictEqual(valueIn(was, each), valueIn(is, each)),
  );
  return { ...listed, amendments };
}

/** A revision while it is being taken, row by row. */
class Reviser {
  book: OrderBook;
  register: Register;
  readonly added = new Set<string>();
  readonly passed: Receipt['passed'][number][] = [];
  /** How many orders that are planned here have changed or are new, and whether that may let the plan cost less. */
  changed = 0;
  isRelief = false;

  constructor(
    private readonly context: ChangeContext,
    private readonly isUndo: boolean,
    readonly did: string[],
  ) {
    this.book = detach(context.state.book);
    this.register = detach(context.state.register);
  }

  take(row: Row): void {
    const { context } = this;
    const known = entryOf(this.register, row.id);
    const entry = revisedEntry(this.isUndo ? known : withRefusalNoted(context, known), row, this.isUndo);
    if (!isOpen(context, this.book, { home: context.site.id, order: row.id })) {
      this.#takeAbsent(row, entry);
      return;
    }
    if (entry !== known) this.register = withEntry(this.register, entry);
    const [was, is] = [termsOf(row.was, known), termsOf(row.is, entry)];
    if (isDeepStrictEqual(was, is)) {
      this.did.push(
        `${row.id} ${row.was ? 'stays as events have left it' : 'is now listed, and is the order that was reported'}`,
      );
      return;
    }
    const verdict = withNews(
      context,
      this.book,
      termsNews(context, row.is, entry, REVISION, this.isUndo ? 'undo' : 'revision'),
    );
    if (!('book' in verdict)) {
      this.did.push(describeIdleRow(row.id, 'ignored' in verdict ? verdict.ignored : verdict.refused));
      return;
    }
    const first = this.did.length;
    if (!is.terms)
      this.did.push(
        `${row.id} is no longer listed${verdict.need ? ', and what has not begun is dropped' : ''}`,
      );
    else if (is.closed) this.did.push(`${row.id} stays cancelled`);
    else this.did.push(...(was.terms ? describeTerms(was.terms, is.terms) : [`${row.id} is listed again`]));
    this.did.push(...verdict.did);
    if (context.makerOf(context.site.id, row.id) !== undefined)
      this.passed.push({ order: row.id, first, end: this.did.length });
    this.book = verdict.book;
    if (verdict.need) this.changed += 1;
    this.isRelief ||= verdict.need?.isRelief === true;
  }

  /** An order that the site has nowhere is new, or else it is over. */
  #takeAbsent({ id, was, is }: Row, entry: Entry): void {
    const { site, minute } = this.context;
    const others = this.register.made.filter((each) => each.id !== id);
    if (is && !was && others.length === this.register.made.length) {
      this.book = withOrder(site, this.book, { home: site.id, order: is }, minute, false);
      this.register = withEntry(this.register, { ...entry, amendments: [] });
      this.did.push(`${id} is new${is.due === undefined ? '' : `, and due at minute ${is.due}`}`);
      this.added.add(id);
      this.changed += 1;
      return;
    }
    this.register = { ...this.register, made: is ? others : [...others, { id, minute }] };
    this.did.push(is ? `${id} is over, and is not made again` : `${id} is over, and no longer listed`);
  }
}

export function revise(context: ChangeContext, revision: Revision<SiteData>, sequel?: Sequel) {
  const plant = describePlant(revision.before.problem, revision.after.problem);
  const reviser = new Reviser(context, sequel !== undefined, [...plant]);
  for (const row of changedRows(revision)) reviser.take(row);
  const { changed, passed } = reviser;
  const { book, did: sifted } = withNewRowsSifted(context, reviser.book, reviser.added);
  const isRelief = reviser.isRelief || plant.length > 0;
  const orders = changed + (plant.length > 0 ? Math.max(1, book.orders.length) : 0);
  const need = orders > 0 ? { cause: 'the data is revised', isRelief, orders } : undefined;
  context.state.register = reviser.register;
  const did = commit(context, { book, did: [...reviser.did, ...sifted], need }, { change: REVISION, sequel });
  return { did, ...(passed.length > 0 && { memo: { did: shortened(did), passed } satisfies Receipt }) };
}

function supplyFaultIn({ site }: ChangeContext, { problem }: SiteData): string | undefined {
  const ends =
    site.supplyChain?.supplies
      .flatMap(({ from, to }) => [from, to])
      .filter(({ agent }) => agent === site.id) ?? [];
  if (ends.length > 0 && problem.objective !== 'cost')
    return 'objective: a site in a supply chain needs the objective "cost"';
  const priced = problem.orders.find(
    ({ id, rejectionCost }) => rejectionCost !== undefined && ends.some(({ order }) => order === id),
  );
  return priced && `"${priced.id}" is in a supply chain, so it cannot have a rejectionCost`;
}

/** An undone revision may lie beneath later ones, so even what a file's reader checks is checked again. */
export function faultInRevision(context: ChangeContext, revision: Revision<SiteData>): string | null {
  const { problem } = revision.after;
  const machines = new Set(problem.machines.map(({ id }) => id));
  const named = [
    ...problem.transport.flatMap(({ from, to }) => [from, to]),
    ...problem.orders.flatMap(({ operations }) =>
      operations.flatMap(({ durations }) => durations.map(({ machine }) => machine)),
    ),
  ];
  const unknown = named.find((machine) => !machines.has(machine));
  if (unknown !== undefined) return `the data would name the machine "${unknown}", and not have it`;
  const revised = { ...context, site: { ...context.site, problem } };
  const register = detach(context.state.register);
  const book = changedRows(revision).reduce((each, row) => {
    const held = heldIn(each, context.site.id, row.id);
    const entry = revisedEntry(entryOf(register, row.id), row, false);
    const verdict =
      held && withTerms(revised, each, held, termsNews(revised, row.is, entry, REVISION, 'revision'));
    return verdict && 'book' in verdict ? verdict.book : each;
  }, detach(context.state.book));
  return supplyFaultIn(context, revision.after) ?? objectionTo(context, book, revised.site) ?? null;
}
