import { describe, expect, it } from 'vitest';
import { estimateOf } from '../packages/cli/src/compare/estimate.ts';
import { runCommand } from './support/command.ts';
import { order, site } from './support/factory.ts';
import { needs, ward } from './support/hospital.ts';
import { settle, writeScenario } from './support/scenario.ts';

const jobs = [10, 20, 30].map((due, place) => order(`J${place + 1}`, [{ M1: 6 }, { M2: 4 }], { due }));
const quick = { effort: 0.05 };
const region = {
  wards: {
    icu: ward({ staff: ['Ada'], cover: needs(1) }),
    surgery: ward({ staff: ['Bo', 'Cy'], cover: needs(1) }),
  },
  sites: { north: site(['M1', 'M2'], jobs), south: site(['M1', 'M2']) },
  settings: { icu: quick, surgery: quick, north: quick, south: quick },
};

describe('parley compare', () => {
  it('measures every strategy and policy on events that simulate can replay', async () => {
    const { status, stdout } = await runCommand(
      'compare',
      writeScenario(region),
      '--seeds',
      '2',
      '--events',
      '3',
      '--json',
    );
    const { variants, draws } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(variants.map(({ strategy, policy }) => `${strategy} ${policy}`)).toEqual([
      'ecnp match-up',
      'cnp match-up',
      'isolated match-up',
      'central null',
      'ecnp push-back',
      'ecnp replan',
    ]);
    expect(new Set(draws.flatMap(({ events }) => events.map(({ type }) => type)))).toEqual(
      new Set(['absence', 'breakdown', 'order']),
    );
    const [negotiated, , isolated] = variants;
    expect(isolated.extraCost.mean).toBeCloseTo(isolated.cost.mean - negotiated.cost.mean);
    expect(isolated.extraCost.mean).toBeGreaterThan(0);
    expect(negotiated.moved.mean).toBeGreaterThan(0);
    const { cost, messages } = await settle({ ...region, events: draws[1].events }, { seed: 2 });
    expect(negotiated.runs[1]).toMatchObject({ cost, messages });
  });

  it('says why the central planner is left out', async () => {
    const wards = { icu: region.wards.icu, surgery: { ...region.wards.surgery, days: 4 } };
    const { status, stdout } = await runCommand(
      'compare',
      writeScenario({ wards, settings: region.settings }),
      '--seeds',
      '2',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/isolated +match-up +[\d.]+ ± [\d.]+/);
    expect(stdout).toMatch(/Not run\n {2}central: .*different numbers of days/);
  });
});

it.each([
  [[4], { mean: 4, margin: null }],
  [[1, 3], { mean: 2, margin: expect.closeTo(12.706, 2) }],
  [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], { mean: 5.5, margin: expect.closeTo(2.166, 2) }],
])('the confidence interval of %j follows Student', (values, estimate) => {
  expect(estimateOf(values)).toEqual(estimate);
});
