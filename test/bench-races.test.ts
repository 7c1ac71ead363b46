import { describe, expect, it } from 'vitest';
import { rosterModel } from '../bench/peer/roster-model.ts';
import { shopModel } from '../bench/peer/shop-model.ts';
import { plotOf } from '../bench/races/plot.ts';
import { summaryOf } from '../bench/races/summary.ts';
import { settleTrace } from '../bench/races/trace.ts';
import { timeProcess } from '../bench/support/timed-process.ts';
import { readShop, readWard } from './support/files.ts';

/** From costs by second. */
function run(costs) {
  const trace = Object.entries(costs).map(([seconds, cost]) => [Number(seconds), cost]);
  return { trace, cost: trace.at(-1)?.[1], seconds: 60, megabytes: 1 };
}

function raced(...pairs) {
  const results = pairs.map(([parley, peer]) => ({
    instance: { name: 'any', best: 100, published: {} },
    parley: run(parley),
    peer: run(peer),
  }));
  return [{ race: { title: 'Set', limitSeconds: 60, size: pairs.length, target: 0.03 }, results }];
}

const MATCHED = [
  { 1: 120, 3: 110, 9: 100 },
  { 2: 150, 30: 110 },
];
const UNMATCHED = [{ 1: 104 }, { 5: 100 }];
const NO_PEER_PLAN = [{ 1: 102 }, {}];

describe("the benchmarks' report", () => {
  it("leaves cases without a plan of CP-SAT's out of the median, and counts them", () => {
    expect(summaryOf(raced(MATCHED, NO_PEER_PLAN, NO_PEER_PLAN))).toContain(
      '| Set | 10.00 % (1 of 3) | 2 of 3 | 0 of 1 | 5.0 % | 10.0 % |',
    );
  });

  it('counts a cost that Parley never matches as infinite time', () => {
    expect(summaryOf(raced(MATCHED, UNMATCHED))).toContain('| 0 of 2 | 1 of 2 | never | never |');
  });

  it('misses a target if any instance has no plan', () => {
    expect(summaryOf(raced(MATCHED))).toContain('3.0 %, met');
    expect(summaryOf(raced(MATCHED, [{}, {}]))).toContain('3.0 %, missed');
  });

  it('marks a line that leaves instances out', () => {
    expect(plotOf(raced(MATCHED, UNMATCHED))).not.toContain('dasharray');
    expect(plotOf(raced(MATCHED, NO_PEER_PLAN))).toMatch(/dasharray.*CP-SAT: plans for 1 of 2/s);
  });

  it("believes the evaluator, and not a solver's lower claim", () => {
    const reports = run({ 1: 120, 2: 90, 3: 80 }).trace;
    expect(settleTrace(reports, 100, 60)).toEqual(run({ 1: 120, 3: 100 }).trace);
  });
});

describe('the CP-SAT peer', () => {
  it('refuses features that its models lack', async () => {
    const { problem: ward } = await readWard('examples/hospital/surgery.yaml');
    const { problem: shop } = await readShop('examples/factories/northgate.yaml');
    expect(() => rosterModel(ward)).toThrow('The CP-SAT model lacks');
    expect(() => shopModel(shop)).toThrow('The CP-SAT model lacks');
  });

  it('is killed if it overruns', async () => {
    expect(await timeProcess(['-e', 'for (;;);'], 0.2)).toMatchObject({ wasKilled: true });
  });
});
