import { Random } from '@parley/anytime';
import { describe, expect, it } from 'vitest';
import { estimateUnseen, rollOneMachine } from '../../solver/rolling/one-machine/roll-one-machine.ts';

const job = (id, release, minutes) => ({ id, release, minutes });
const idsOf = (jobs) => jobs.map(({ id }) => id);
const roll = (step) => rollOneMachine({ freeAt: 0, carried: [], others: [], unseen: 0, window: 17, ...step });

const drawJobs = (random, length, lastRelease, drawMinutes) =>
  Array.from({ length }, (_, place) => job(`J${place}`, random.below(lastRelease + 1), drawMinutes()));

function run(jobs, freeAt = 0) {
  let [end, total] = [freeAt, 0];
  for (const { release, minutes } of jobs) {
    end = Math.max(end, release) + minutes;
    total += end;
  }
  return { end, total };
}

const ordersOf = (jobs) =>
  jobs.length === 0
    ? [[]]
    : jobs.flatMap((first) =>
        ordersOf(jobs.filter((other) => other !== first)).map((rest) => [first, ...rest]),
      );

describe('the preliminary order', () => {
  it('keeps the carried jobs first, and dispatches the shortest of the others from their end', () => {
    const { window, rest } = roll({
      carried: [job('carried', 0, 50), job('also', 0, 1)],
      others: [job('long', 0, 30), job('late', 500, 1), job('short', 51, 5), job('just missed', 52, 2)],
      window: 1,
    });
    expect(idsOf(window)).toEqual(['carried']);
    expect(idsOf(rest)).toEqual(['also', 'short', 'just missed', 'long', 'late']);
  });

  it('is empty with nothing in sight', () => {
    expect(roll({ unseen: 3 })).toEqual({ window: [], rest: [] });
  });
});

describe('the sub-problem', () => {
  it('costs what the best of all orders costs, terminal penalty included', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 400; trial++) {
      const mostMinutes = 2 + random.below(40);
      const carried = drawJobs(random, 1 + random.below(8), random.below(4 * mostMinutes), () =>
        random.below(mostMinutes),
      );
      const [freeAt, unseen] = [random.below(10), random.below(4)];
      const preliminary = carried.slice(0, 6);
      const costOf = (order) => {
        const { total, end } = run(order, freeAt);
        const laterJobs = unseen + carried.length - preliminary.length;
        return total + laterJobs * Math.max(0, end - run(preliminary, freeAt).end);
      };
      const { window } = roll({ freeAt, carried, unseen, window: 6 });
      expect(idsOf(window).sort()).toEqual(idsOf(preliminary));
      expect(costOf(window)).toBe(Math.min(...ordersOf(preliminary).map(costOf)));
    }
  });

  it('gives a window too large for exact search an order no worse than the preliminary one', () => {
    const random = new Random(2);
    const carried = drawJobs(random, 300, 10_000, () => 1 + random.below(100));
    const { window } = roll({ carried, window: 300 });
    expect(idsOf(window).sort()).toEqual(idsOf(carried).sort());
    expect(run(window).total).toBeLessThanOrEqual(run(carried).total);
  });
});

describe('short jobs about to arrive', () => {
  // Waiting 2 minutes brings the sum of ends from 303 down to 111, and delays the end by 2.
  const others = [job('long', 0, 100), job('a', 2, 1), job('b', 2, 1)];

  it('make the machine wait', () => {
    expect(idsOf(roll({ others }).window)).toEqual(['a', 'b', 'long']);
  });

  it('make it wait only while that saves more than the later jobs lose', () => {
    expect(roll({ others, unseen: 95 }).window[0].id).toBe('a');
    expect(roll({ others, unseen: 96 }).window[0].id).toBe('long');
  });
});

describe('theorem 4', () => {
  /** The total of the fixed jobs, the window, the rest and the unseen jobs first in, first out, after each step. */
  function estimatesOf(jobs, { lookahead, window: size, fix }) {
    const unseen = jobs.toSorted((a, b) => a.release - b.release || a.minutes - b.minutes);
    const estimates = [run(unseen).total];
    let [fixed, carried, others] = [[], [], []];
    while (fixed.length < jobs.length) {
      const freeAt = run(fixed).end;
      const isIdle = carried.length + others.length === 0;
      const horizon = Math.max(freeAt + lookahead, isIdle ? unseen[0].release : 0);
      while (unseen[0]?.release <= horizon) others.push(unseen.shift());
      const { window, rest } = roll({ freeAt, carried, others, unseen: unseen.length, window: size });
      estimates.push(run([...fixed, ...window, ...rest, ...unseen]).total);
      [fixed, carried, others] = [[...fixed, ...window.slice(0, fix)], window.slice(fix), rest];
    }
    return estimates;
  }

  it.each([
    { lookahead: 400, window: 17, fix: 2 },
    { lookahead: 80, window: 17, fix: 2 },
    { lookahead: 1000, window: 4, fix: 1 },
  ])('holds that the estimated total never rises, at %o', (settings) => {
    const random = new Random(3);
    for (let trial = 0; trial < 100; trial++) {
      const jobs = drawJobs(random, 40, 400 + random.below(3000), () => 1 + random.below(100));
      const estimates = estimatesOf(jobs, settings);
      expect(estimates).toEqual(estimates.toSorted((a, b) => b - a));
    }
  });
});

describe('estimateUnseen', () => {
  it('expects as many jobs as are in sight and not yet released', () => {
    expect(estimateUnseen([job('a', 0, 9), job('b', 10, 9), job('c', 11, 9), job('d', 40, 9)], 10)).toBe(2);
  });
});
