import type { Link, TerminalPlan } from '../../model/index.ts';
import type { Draft, Window } from '../../solver/index.ts';
import { type Vehicle, type View, vehiclesOn } from '../book.ts';
import { arrivalsFrom } from '../feeds.ts';
import { draftOf, problemOf } from '../problem-of.ts';
import { marginOf } from '../terminal.ts';
import { MOST_OPTIONS, type Move, type TaskFor } from './contract.ts';
import { disturb, moveBetween, retimeForArrivals, vehiclesOf, withMove } from './moves.ts';

type Options = TaskFor<'connections'>['options'];

const OPTIONS_PER_MINUTE = 1.5;
const LONGEST_LAST_HOLD = 20;

/** The next terminal prices its own part in a deal, so its tariff must not be counted too. */
function withoutTariff(view: View, { to }: Link): View {
  const { [to]: _, ...tariffs } = view.book.tariffs;
  return { ...view, book: { ...view.book, tariffs } };
}

const timesOf = ({ vehicles }: Move): number[] => vehicles.map(({ time }) => time);

/** For the terminal at the start of a link: other ways to run it before `until`, each with what it would cost here. */
export function proposeMoves(view: View, link: Link, until: number, random: () => number): Options {
  const [guided, own] = [draftOf(view), draftOf(withoutTariff(view, link))];
  const place = own.placeOf(link.destination);
  const [present, cost] = [vehiclesOf(own, place), own.cost];
  const firstReady = own.model.since + own.line(place).ready.findIndex((count) => count > 0);
  const first = Math.max(own.fromMinute, firstReady);
  const span = Math.min(until, (present.at(-1)?.time ?? 0) + LONGEST_LAST_HOLD) - first;
  const tries = Math.min(
    MOST_OPTIONS,
    Math.ceil(OPTIONS_PER_MINUTE * span * Math.sqrt(view.terminal.settings.effort ?? 1)),
  );
  const options = new Map<string, Options[number]>();
  for (let each = 0; each < tries; each++) {
    const draft = random() < 0.6 ? guided : own;
    const undo = [guided.save(), own.save()];
    disturb(draft, place, first + Math.floor((span * (each + random())) / tries), random);
    const move = moveBetween(present, vehiclesOf(draft, place));
    if (move) own.setTimes(place, move, timesOf(move));
    const price = Math.round(1000 * (own.cost - cost)) / 1000;
    if (move && price < own.model.penalty / 2) options.set(JSON.stringify(move), { ...move, price });
    for (const step of undo) step();
  }
  return [...options.values()];
}

/** For the same terminal: its plan with the moves of a bid made, and the fall in its cost. */
export function appraiseMoves(
  view: View,
  link: Link,
  moves: readonly Move[],
): { plan: TerminalPlan; saving: number } | null {
  const draft = draftOf(withoutTariff(view, link));
  const [place, before] = [draft.placeOf(link.destination), draft.cost];
  for (const move of moves) draft.setTimes(place, move, timesOf(move));
  const promised = moves.reduce(withMove, vehiclesOn(view.book.plan, link));
  return moveBetween(promised, vehiclesOf(draft, place))
    ? null
    : { plan: draft.plan(), saving: before - draft.cost };
}

/** Returns a function that gives the draft other vehicles on the link, and times the lines that they feed for them. */
function receiverFor({ terminal, book }: View, link: Link, draft: Draft) {
  const { arrivals } = problemOf(terminal, { ...book, feeds: { ...book.feeds, [link.from]: [] } });
  const lines = link.onward.map(({ destination }) => ({
    destination,
    place: draft.placeOf(destination),
    own: arrivals.filter((each) => each.destination === destination),
  }));
  return (vehicles: readonly Vehicle[], changed: Window) => {
    const fed = arrivalsFrom({ terminal, book }, link, vehicles);
    for (const { destination, place, own } of lines) {
      draft.setArrivals(place, [...own, ...fed.filter((each) => each.destination === destination)]);
      retimeForArrivals(draft, place, book, link, changed);
    }
  };
}

/** For the terminal at the end of a link: the moves that together save most, with its own best answer to them. */
export function chooseMoves(view: View, link: Link, { options, spacing }: TaskFor<'connections'>) {
  const draft = draftOf(view);
  const [before, receive] = [draft.cost, receiverFor(view, link, draft)];
  let feed = view.book.feeds[link.from] ?? [];
  // Else what the terminal could gain alone would be credited to whichever move lies near.
  receive(feed, { from: 0, until: draft.model.problem.horizon });
  const gainOf = (option: Options[number], least: number) => {
    const [cost, undo] = [draft.cost, draft.save()];
    receive(withMove(feed, option), option);
    const gain = cost - draft.cost - option.price;
    if (gain <= least) undo();
    return gain;
  };
  const least = marginOf(view.terminal) / 4;
  const ranked = options
    .filter(({ from }) => from >= draft.fromMinute)
    .map((option) => ({ option, gain: gainOf(option, Infinity) }))
    .filter(({ gain }) => gain > least)
    .sort((one, other) => other.gain - one.gain);
  const chosen: Options = [];
  for (const { option } of ranked) {
    const isApart = chosen.every(
      ({ from, until }) => until + spacing <= option.from || option.until + spacing <= from,
    );
    if (!isApart || gainOf(option, least) <= least) continue;
    chosen.push(option);
    feed = withMove(feed, option);
  }
  return chosen.length === 0 ? null : { chosen, feed, plan: draft.plan(), price: draft.cost - before };
}
