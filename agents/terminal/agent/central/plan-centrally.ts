import { nextRandom, randomStateFor } from '@parley/protocol';
import type { Book, View } from '../book.ts';
import { around, disturb } from '../deals/moves.ts';
import { chooseLoan, planWithLoan, requestVehicles, withLoan } from '../deals/vehicles.ts';
import { replanned } from '../problem-of.ts';
import { marginOf, type Terminal, usualDepartureCost, workFor } from '../terminal.ts';
import { Network } from './network.ts';

export interface CentralJob {
  readonly type: 'central';
  readonly terminals: readonly Terminal[];
  readonly books: readonly Book[];
  readonly minute: number;
  readonly seed: number;
}

/** For each link and minute still to come. */
const TRIALS_FOR_FIRST_PLANS = 20;
const TRIALS_LATER = 4;
const MOST_TRIALS = 100_000;
const MOST_LOANS_EACH = 12;

/** Shares of a departure's usual cost. */
const HOTTEST = 0.15;
const COLDEST = 0.005;

/** The central planner knows no cost of change. */
const viewsOf = ({ terminals, minute }: CentralJob, books: readonly Book[]): View[] =>
  terminals.flatMap((terminal, place) => {
    const book = books[place];
    return book
      ? { terminal: { ...terminal, settings: { ...terminal.settings, changeCost: 0 } }, book, minute }
      : [];
  });

function replanAll(job: CentralJob, books: readonly Book[], shouldStop: () => boolean): Network {
  const planned = viewsOf(job, books).map((view) => {
    const options = { seed: job.seed, work: workFor(view.terminal, 0, 'draft'), shouldStop };
    return { ...view.book, plan: replanned(view, options) };
  });
  return new Network(job.terminals, planned, job.minute);
}

/** The books with the loan that saves a terminal and a lender most. Null if none pays. */
function withBestLoan(job: CentralJob, books: readonly Book[], place: number): Book[] | null {
  const all = viewsOf(job, books);
  const borrower = all[place];
  if (borrower?.terminal.problem.fleet === undefined) return null;
  const { id, peers } = borrower.terminal;
  const options = requestVehicles(borrower, Infinity);
  const [best] = all
    .filter(({ terminal }) => peers.includes(terminal.id))
    .flatMap((lender) => {
      const offer = chooseLoan(lender, id, options);
      return offer ? { ...offer, lender } : [];
    })
    .sort((one, other) => other.worth - other.price - (one.worth - one.price));
  if (!best || best.worth - best.price < marginOf(borrower.terminal)) return null;
  const loan = { ...best.loan, peer: best.lender.terminal.id, role: 'borrower' } as const;
  return all.map((each) => {
    if (each === borrower) return { ...withLoan(each, loan).book, plan: planWithLoan(each, loan).plan };
    return each === best.lender ? { ...withLoan(each, best.loan).book, plan: best.plan } : each.book;
  });
}

function withLoans(job: CentralJob, start: Network, shouldStop: () => boolean): Network {
  let network = start;
  for (const [place, { vehicleLoans }] of job.terminals.entries()) {
    for (let made = 0; made < MOST_LOANS_EACH && !shouldStop(); made++) {
      const books = withBestLoan(job, network.books(), place);
      const next = books && new Network(job.terminals, books, job.minute);
      if (!next || next.cost + vehicleLoans.cost >= network.cost) break;
      network = next;
    }
  }
  return network;
}

/** Disturbs one end of a link, and lets the other end answer. */
function tryChange(network: Network, random: () => number): void {
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const link = pick(network.links);
  const onward = link && pick(link.onward)?.destination;
  if (!link || onward === undefined) return;
  const [sender, receiver] = [network.draftOf(link.from), network.draftOf(link.to)];
  const place = sender.placeOf(link.destination);
  const minute =
    sender.fromMinute + Math.floor(random() * (sender.model.problem.horizon - sender.fromMinute));
  const [way, countsTariffs] = [random(), random() < 0.5];
  if (way < 0.35) {
    disturb(sender, place, minute, random);
  } else if (way < 0.7) {
    network.withNextTariff(link.from, link.destination, () => disturb(sender, place, minute, random));
  } else {
    disturb(receiver, receiver.placeOf(onward), minute + link.minutes, random);
    const next = network.linkOf(link.to, onward);
    if (next) network.follow(next, countsTariffs);
    network.withNextTariff(link.from, link.destination, () =>
      sender.retime(place, around(sender, place, minute, minute, 2)),
    );
  }
  network.follow(link, countsTariffs);
}

function anneal({ terminals, minute, seed }: CentralJob, network: Network, shouldStop: () => boolean): void {
  const randomState = randomStateFor(seed, 'central');
  const minutes = network.links.reduce(
    (sum, { from }) => sum + Math.max(0, network.draftOf(from).model.problem.horizon - Math.max(0, minute)),
    0,
  );
  const effort = Math.max(...terminals.map(({ settings }) => settings.effort ?? 1));
  const trials =
    effort * Math.min(MOST_TRIALS, minutes * (minute < 0 ? TRIALS_FOR_FIRST_PLANS : TRIALS_LATER));
  const unit = Math.max(...terminals.map(usualDepartureCost));
  let best = { cost: network.cost, restore: network.save() };
  for (let trial = 0; trial < trials && !shouldStop(); trial++) {
    const most =
      network.cost -
      unit * HOTTEST * (COLDEST / HOTTEST) ** (trial / trials) * Math.log(1 - nextRandom(randomState));
    const undo = network.save();
    tryChange(network, () => nextRandom(randomState));
    if (network.cost > most) undo();
    else if (network.cost < best.cost) best = { cost: network.cost, restore: network.save() };
  }
  best.restore();
}

/** Plans every terminal, lends vehicles greedily, and anneals all connections together. A yardstick, and no proof. */
export function planCentrally(job: CentralJob, shouldStop: () => boolean): Book[] {
  const cheaper = (one: Network, other: Network) => (other.cost < one.cost ? other : one);
  const again = (network: Network) => cheaper(network, replanAll(job, network.books(), shouldStop));
  const network = withLoans(job, again(replanAll(job, job.books, shouldStop)), shouldStop);
  anneal(job, network, shouldStop);
  return withLoans(job, again(network), shouldStop).books();
}
