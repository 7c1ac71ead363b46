import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nextRandom, randomStateFor } from '@parley/protocol';
import { wardFormat } from '../agents/ward/files/ward-format.ts';
import { MINUTES_PER_DAY } from '../agents/ward/model/index.ts';
import { readAs } from '../packages/cli/src/problem-files.ts';
import { compareNets, type Net } from './support/compare-nets.ts';
import { agentsOf, publishedHospitals, scratchFolder, splitInstance } from './support/hospitals.ts';

const WAVE_DAYS = [1, 4, 7];
const DAYS_SICK = 3;

const NETS: readonly Net[] = [
  { name: 'Plain', strategy: 'cnp' },
  { name: 'Extended, no markets', strategy: 'ecnp', keys: { loans: { marketRounds: 0 } } },
  { name: 'Extended', strategy: 'ecnp' },
];

/** In each wave, one nurse of every ward falls sick in the same minute. */
async function withWaves(path: string, keys: object = {}): Promise<string> {
  const agents = await agentsOf(path);
  const dice = randomStateFor(1, 'waves');
  const events: object[] = [];
  for (const { id: agent, data } of agents) {
    const { staff } = (await readAs(wardFormat, data)).problem;
    for (const from of WAVE_DAYS) {
      const absence = {
        staff: staff[Math.floor(nextRandom(dice) * staff.length)]?.id,
        to: from + DAYS_SICK - 1,
      };
      events.push({ at: from * MINUTES_PER_DAY - 1, agent, type: 'absence', from, ...absence });
    }
  }
  const copy = join(scratchFolder(), 'scenario.json');
  writeFileSync(copy, JSON.stringify({ version: 1, agents, events, ...keys }));
  return copy;
}

export async function contention(): Promise<void> {
  const hospitals = [
    ...publishedHospitals(),
    { name: 'Curtois 8 in 6 wards', path: splitInstance(8, 6, 1) },
    { name: 'Curtois 11 in 10 wards', path: splitInstance(11, 10, 1) },
  ];
  const cases = hospitals.map(({ name, path }) => ({
    name,
    write: (keys?: object) => withWaves(path, keys),
  }));
  await compareNets('Many calls at once', NETS, cases);
}
