import type { OpenQueue } from './open-queue.ts';

/**
 * New work at one position, starting at a tick from `first` to `last`. Over that range its own cost only
 * falls and the delays only grow, so the own cost of `last` with the delays of `first` is a lower bound.
 * It is the exact price if the two are the same.
 */
export interface Trial {
  readonly position: number;
  readonly first: number;
  readonly last: number;
  /** The tick from which the entry that the delay has reached could start. */
  ready: number;
  /** Up to that entry. */
  cost: number;
}

export interface Outcome {
  /** The cheapest exact trial, if any is under the limit. */
  best: Trial | undefined;
  limit: number;
  /** Ranges that may hide a cheaper start. */
  readonly open: Trial[];
}

const isExact = (trial: Trial): boolean => trial.first === trial.last;

/**
 * Passes the delays of all trials, given by position, down the queue together. A trial is dropped once an
 * exact one reaches the same entry no later and no dearer, since it can never catch up. Few survive side by
 * side, so a packed queue costs about one pass and not one for each position.
 */
export function passDelays(queue: OpenQueue, trials: readonly Trial[], limit: number): Outcome {
  const outcome: Outcome = { best: undefined, limit, open: [] };
  const front: Trial[] = [];
  let next = 0;
  for (let index = 0; front.length > 0 || next < trials.length; index++) {
    if (front.length === 0) index = trials[next]!.position;
    while (next < trials.length && trials[next]!.position === index) join(front, trials[next++]!);
    passEntry(queue, index, front, outcome);
  }
  return outcome;
}

/** The front is in order of readiness, which passing an entry never changes. */
function join(front: Trial[], trial: Trial): void {
  let place = front.length;
  for (; place > 0 && front[place - 1]!.ready > trial.ready; place--) front[place] = front[place - 1]!;
  front[place] = trial;
}

function passEntry(queue: OpenQueue, index: number, front: Trial[], outcome: Outcome): void {
  const entry = queue.entries[index];
  const gap = queue.entries[index + 1]?.gap ?? 0;
  let toBeat = outcome.limit;
  let kept = 0;
  for (const trial of front) {
    if (trial.cost >= toBeat) continue;
    if (entry && trial.ready > entry.start) {
      const start = queue.time.fitFrom(trial.ready, entry);
      if (start === Infinity) continue;
      trial.cost += queue.delayCost(entry, start);
      trial.ready = start + entry.minutes + gap;
      if (trial.cost >= toBeat) continue;
      while (isExact(trial) && kept > 0 && outdoes(trial, front[kept - 1]!)) kept--;
      front[kept++] = trial;
    } else if (isExact(trial)) {
      outcome.best = trial;
      outcome.limit = trial.cost;
    } else outcome.open.push(trial);
    if (isExact(trial)) toBeat = trial.cost;
  }
  while (front.length > kept) front.pop();
}

const outdoes = (trial: Trial, other: Trial): boolean =>
  trial.ready <= other.ready && trial.cost <= other.cost;
