import { group } from 'd3-array';
import type { Arrival, Link } from '../../model/index.ts';
import { Draft } from '../../solver/index.ts';
import type { Book, Vehicle } from '../book.ts';
import { moveBetween, retimeForArrivals, vehiclesOf } from '../deals/moves.ts';
import { arrivalsFrom } from '../feeds.ts';
import { problemOf } from '../problem-of.ts';
import { tariffFor } from '../tariff.ts';
import { inboundOf, outboundOf, type Terminal } from '../terminal.ts';

interface Node {
  readonly terminal: Terminal;
  readonly book: Book;
  readonly draft: Draft;
  /** By destination: its arrivals from elsewhere than links. */
  readonly local: ReadonlyMap<string, readonly Arrival[]>;
}

/** All terminals' timetables together. A change on a link is followed at once by the best answer down the line. */
export class Network {
  readonly links: readonly Link[];
  readonly #nodes: ReadonlyMap<string, Node>;
  #feeds: ReadonlyMap<string, readonly Vehicle[]>;

  constructor(terminals: readonly Terminal[], books: readonly Book[], minute: number) {
    const nodes = terminals.flatMap((terminal, place): Node | [] => {
      const book = books[place];
      if (!book) return [];
      const { arrivals } = problemOf(terminal, { ...book, feeds: {} });
      const draft = new Draft(problemOf(terminal, book), book.plan, { fromMinute: minute });
      return { terminal, book, draft, local: group(arrivals, ({ destination }) => destination) };
    });
    this.#nodes = new Map(nodes.map((node) => [node.terminal.id, node]));
    this.links = terminals.flatMap(outboundOf);
    this.#feeds = new Map(
      this.links.map((link) => [keyOf(link), this.#node(link.to).book.feeds[link.from] ?? []]),
    );
    for (const link of this.links) this.follow(link);
  }

  get cost(): number {
    return [...this.#nodes.values()].reduce((sum, { draft }) => sum + draft.cost, 0);
  }

  draftOf(terminal: string): Draft {
    return this.#node(terminal).draft;
  }

  save(): () => void {
    const [feeds, undo] = [this.#feeds, [...this.#nodes.values()].map(({ draft }) => draft.save())];
    return () => {
      this.#feeds = feeds;
      for (const step of undo) step();
    };
  }

  /** With the tariffs that terminals would tell each other. */
  books(): Book[] {
    return [...this.#nodes.values()].map(({ terminal, book, draft }) => ({
      ...book,
      plan: draft.plan(),
      feeds: Object.fromEntries(
        inboundOf(terminal).map((link) => [link.from, this.#feeds.get(keyOf(link)) ?? []]),
      ),
      tariffs: Object.fromEntries(outboundOf(terminal).map((link) => [link.to, this.#tariffOn(link)])),
    }));
  }

  /** Runs `change` with a line's passengers priced at what they would cost at the next terminal. */
  withNextTariff(terminal: string, destination: string, change: () => void): void {
    const { draft } = this.#node(terminal);
    const link = this.linkOf(terminal, destination);
    if (link) draft.setFares(draft.placeOf(destination), this.#tariffOn(link));
    change();
    if (link) draft.setFares(draft.placeOf(destination), 0);
  }

  linkOf(terminal: string, destination: string): Link | undefined {
    return this.links.find((link) => link.from === terminal && link.destination === destination);
  }

  /** Passes on whatever has changed on a link. */
  follow(link: Link, countsTariffs = false): void {
    const [sender, { terminal, book, draft, local }] = [this.draftOf(link.from), this.#node(link.to)];
    const vehicles = vehiclesOf(sender, sender.placeOf(link.destination));
    const move = moveBetween(this.#feeds.get(keyOf(link)) ?? [], vehicles);
    if (!move) return;
    this.#feeds = new Map(this.#feeds).set(keyOf(link), vehicles);
    const fed = inboundOf(terminal).flatMap((each) =>
      arrivalsFrom({ terminal, book }, each, this.#feeds.get(keyOf(each))),
    );
    for (const { destination } of link.onward) {
      const place = draft.placeOf(destination);
      draft.setArrivals(place, [
        ...(local.get(destination) ?? []),
        ...fed.filter((each) => each.destination === destination),
      ]);
      const retime = () => retimeForArrivals(draft, place, book, link, move);
      if (countsTariffs) this.withNextTariff(link.to, destination, retime);
      else retime();
      const next = this.linkOf(link.to, destination);
      if (next) this.follow(next, countsTariffs);
    }
  }

  #tariffOn(link: Link): number[] {
    const { draft, book } = this.#node(link.to);
    return tariffFor(draft, book, link);
  }

  #node(id: string): Node {
    const node = this.#nodes.get(id);
    if (!node) throw new Error(`no terminal "${id}"`);
    return node;
  }
}

const keyOf = ({ from, to }: Link): string => JSON.stringify([from, to]);
