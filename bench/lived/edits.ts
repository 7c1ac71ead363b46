import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@parley/anytime';
import { median, range } from 'd3-array';
import { printHead, printRow } from '../support/figures.ts';
import { scratchFolder } from '../support/hospitals.ts';
import { writeMadeUp } from '../support/made-up-scenario.ts';
import { LiveRun } from './live-run.ts';

const EDITS = 7;

/** Each edit brings a hire, and a day off for someone else. */
const ward = (edit: number) => ({
  kind: 'ward',
  days: 28,
  shifts: ['07:00', '15:00', '23:00'].map((start, place) => ({ id: 'ELN'[place], start, hours: 8 })),
  rules: { maxHours: 152, maxConsecutiveShifts: 5, minRestHours: 11, maxWeekends: 3 },
  staff: range(30 + edit).map((nurse) => ({ id: `n${nurse}`, daysOff: nurse < edit ? [3 + nurse] : [] })),
  cover: [8, 7, 4].map((required, place) => ({ shift: 'ELN'[place], required })),
});

/** Each edit brings a new order, and moves a tenth of the due dates. */
function shop(edit: number) {
  const random = new Random(1);
  const machines = range(10).map((machine) => `M${machine}`);
  const orders = range(100 + edit).map((order) => ({
    id: `J${order}`,
    due: 1000 + random.below(5000) - (order % 10 < edit ? 200 : 0),
    operations: random
      .order(10)
      .map((machine) => ({ durations: { [`M${machine}`]: 10 + random.below(90) } })),
  }));
  return { kind: 'shop', machines, orders };
}

/** How long `parley apply` takes, from the start of its process to its end. */
export async function edits(): Promise<void> {
  printHead('Applying an edited file, over NATS', 'Department', 'Edits', 'Median, ms', 'Longest, ms');
  const cases = [
    ['Ward of 30 nurses, four weeks', 'ward', ward],
    ['Shop of 1,000 operations', 'scheduler', shop],
  ] as const;
  for (const [title, kind, dataAfter] of cases) {
    const folder = scratchFolder();
    const path = writeMadeUp({ agents: [{ id: 'own', kind, data: dataAfter(0) }], events: [] }, folder);
    await LiveRun.with(path, ['own'], [], async (run) => {
      for (const edit of range(1, EDITS + 1)) {
        await run.settled();
        writeFileSync(join(folder, 'own.json'), JSON.stringify(dataAfter(edit)));
        await run.apply('own');
      }
      const faults = run.faultsIn(await run.settled());
      if (faults.length > 0) throw new Error(faults.join('\n'));
      printRow(title, EDITS, Math.round(median(run.applyMs) ?? 0), Math.round(Math.max(...run.applyMs)));
    });
  }
}
