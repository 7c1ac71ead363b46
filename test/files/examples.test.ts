import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readScenario } from '@parley/documents';
import { expect, it } from 'vitest';
import { kinds, readShop, readWard, save } from '../support/files.ts';

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const firstSample = (page, language = 'yaml') =>
  save(readFileSync(inRepository(page), 'utf8').match(new RegExp(`\`{3}${language}(.*?)\`{3}`, 's'))[1]);

it("reads the example hospital, whose sick calls name its wards' nurses", async () => {
  const { agents, events } = await readScenario(inRepository('examples/hospital/scenario.yaml'), kinds);
  expect(agents).toHaveLength(5);
  for (const { id, dataPath } of agents) {
    const { problem } = await readWard(dataPath);
    const absences = events.filter(({ agent, event }) => agent === id && event.type === 'absence');
    for (const { event } of absences) expect(problem.staff.map((nurse) => nurse.id)).toContain(event.staff);
  }
});

it('reads the samples in the docs', async () => {
  expect((await readShop(firstSample('docs/shop-file.md'))).problem.orders).toHaveLength(2);
  expect((await readShop(firstSample('docs/shop-file.md', 'csv'))).problem.orders).toHaveLength(2);
  expect((await readWard(firstSample('docs/ward-file.md'))).problem.staff).toHaveLength(3);
  expect((await readScenario(firstSample('docs/scenario-file.md'), kinds)).events).toHaveLength(2);
});
