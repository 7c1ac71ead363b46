import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { writeNext } from '../../../../packages/cli/src/next/write-next.ts';
import { testFolder } from '../../../../test/support/scenario.ts';
import { terminal } from '../../../../test/support/transit.ts';
import { evaluate } from '../../model/index.ts';
import { replan } from '../../solver/index.ts';

/** Runs `next` on its own output, once for each extension. */
async function extended(data, ...extensions) {
  const folder = testFolder();
  let path = join(folder, 'hub.yaml');
  writeFileSync(path, stringify(data));
  for (const [day, extension] of extensions.entries()) {
    const out = join(folder, `day-${day}${extension}`);
    await writeNext(path, out, undefined);
    path = out;
  }
  return parse(readFileSync(path, 'utf8'));
}

it('repeats the last service day under new names, through a workbook too', async () => {
  const data = terminal([[1, 'D', 5, 'ferry']], {
    horizon: 3,
    waitingCost: [1, 2, 3],
    pins: [{ destination: 'D', time: 2 }],
  });
  const { waitingCost, ...rest } = await extended(data, '.xlsx', '.yaml');
  expect(rest).toMatchObject({
    horizon: 2883,
    nights: [
      { start: 3, end: 1440 },
      { start: 1443, end: 2880 },
    ],
    arrivals: [
      { time: 1, vehicle: 'ferry' },
      { time: 1441, vehicle: 'ferry+1' },
      { time: 2881, vehicle: 'ferry+2' },
    ],
    pins: [{ time: 2 }, { time: 1442 }, { time: 2882 }],
  });
  expect(waitingCost.slice(2880)).toEqual([1, 2, 3]);
});

it('keeps the time of day when the clocks change', async () => {
  const data = terminal([['07:00', 'D', 5, 'ferry']], {
    horizon: 480,
    start: '2027-03-27',
    timeZone: 'Europe/Berlin',
  });
  expect(await extended(data, '.yaml')).toMatchObject({
    horizon: 1860,
    arrivals: [{}, { time: '2027-03-28 07:00', vehicle: 'ferry@2027-03-28' }],
  });
});

it('a night is a hard rule, which the search keeps', () => {
  const problem = {
    ...terminal([
      [1, 'D', 1],
      [8, 'D', 1],
    ]),
    horizon: 10,
    waitingCost: 1,
    transferMinutes: 0,
    nights: [{ start: 3, end: 7 }],
    destinations: [{ id: 'D', departureCost: 100, roundTripMinutes: 0 }],
    fleetChanges: [],
    pins: [],
  };
  const overnight = { departures: [{ destination: 'D', time: 8, passengers: 2 }] };
  expect(evaluate(problem, overnight).violations).toMatchObject([{ rule: 'night' }]);
  expect(evaluate(problem, replan(problem, { seed: 1, work: 1 }))).toMatchObject({
    feasible: true,
    cost: 200,
  });
});
