import type { Link } from '../model/index.ts';
import type { Draft } from '../solver/index.ts';
import type { Book } from './book.ts';
import { arrivalOf } from './feeds.ts';

/** By minute of arrival, from the model's first: what one more passenger would cost a line, on its next departure or on an extra one. */
function costsOfArriving(draft: Draft, place: number): number[] {
  const { since, waiting, problem } = draft.model;
  const { transferMinutes, longestWait = Infinity } = problem;
  const { charge, fare } = draft.line(place);
  const times = draft.service(place).times.map((time) => time - since);
  const waitingCosts = [0];
  for (const rate of waiting) waitingCosts.push((waitingCosts.at(-1) ?? 0) + rate);
  let next = 0;
  return Array.from({ length: waiting.length - transferMinutes }, (_, minute) => {
    const ready = minute + transferMinutes;
    while ((times[next] ?? Infinity) < ready) next += 1;
    const leavingAt = (time: number) =>
      (waitingCosts[time] ?? 0) - (waitingCosts[minute] ?? 0) + (fare[time] ?? 0);
    const time = times[next];
    const extra = leavingAt(ready) + Math.max(0, charge[ready] ?? 0);
    return time !== undefined && time - minute <= longestWait ? Math.min(extra, leavingAt(time)) : extra;
  });
}

/**
 * What a passenger on a link costs this terminal and those after it, by the minute of leaving the one before, if no
 * departure moves. It begins at the model's first minute. The last value holds for all later minutes, when the passenger would be stranded.
 */
export function tariffFor(draft: Draft, book: Book, link: Link): number[] {
  const { since, waiting, penalty } = draft.model;
  const lines = link.onward.map(({ destination, share }) => ({
    share,
    costs: costsOfArriving(draft, draft.placeOf(destination)),
  }));
  return Array.from({ length: waiting.length + 1 }, (_, place) => {
    const arrival = arrivalOf(book, link, since + place) - since;
    const cost = lines.reduce((sum, { share, costs }) => sum + share * (costs[arrival] ?? penalty), 0);
    return Number(cost.toPrecision(4));
  });
}
