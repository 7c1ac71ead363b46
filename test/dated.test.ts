import { expect, it } from 'vitest';
import { runCommand } from './support/command.ts';
import { arrives, order, site } from './support/factory.ts';
import { needs, ward } from './support/hospital.ts';
import { settle, writeScenario } from './support/scenario.ts';

const dates = { start: '2026-03-28', timeZone: 'Europe/Warsaw' };
const wards = { icu: ward({ staff: ['Ada'], cover: needs(1) }), pool: ward({ staff: ['Cy'] }) };
const absence = (at) => ({ at, agent: 'icu', type: 'absence', staff: 'Ada', from: '2026-03-30' });

it.each([
  ['14:00', 1],
  ['14:01', 0],
])(
  'after the clocks have changed, a sick call at %s brings %i loans for the last hour before 15:00',
  async (time, loans) => {
    const { agents } = await settle({ ...dates, wards, events: [absence(`2026-03-30 ${time}`)] });
    expect(agents.icu.borrowed).toHaveLength(loans);
  },
);

it('a printed result shows dates and clock times', async () => {
  const path = writeScenario({
    ...dates,
    wards,
    sites: { north: site(['M1']) },
    events: [
      absence('2026-03-30 06:00'),
      arrives('29.03.2026 01:30', 'north', order('J1', [{ M1: 60 }], { due: '2026-03-29 03:00' })),
    ],
  });
  const { stdout } = await runCommand('simulate', path);
  expect(stdout).toMatch(/Mon 2026-03-30 +E +Cy +pool +icu/);
  expect(stdout).toMatch(/2026-03-30 06:00 +icu +Ada is absent on 2026-03-30/);
  expect(stdout).toMatch(/J1 +north +north +2026-03-29 03:30 +2026-03-29 03:00 +30/);
});
