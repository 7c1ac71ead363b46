import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { AgentRecord, Step } from '@parley/runtime';
import { simulate } from '@parley/simulator';
import { printHead, printRow } from './support/figures.ts';
import { scratchFolder } from './support/hospitals.ts';
import { type MadeUpScenario, optionsFor, writeMadeUp } from './support/made-up-scenario.ts';

const DAY = 1440;
const DAYS = 364;
const DAYS_A_ROW = 52;

/** Kept in the state for people to read. They grow until they hold 500 entries, which takes years. */
const LISTS = ['repairs', 'remarks', 'deals'];

const everyDays = <Item>(period: number, make: (day: number) => Item): Item[] =>
  Array.from({ length: DAYS / period }, (_, place) => make(place * period));

const orderOn = (day: number, place: number) => ({
  id: `${'ab'[place]}${1000 + day}`,
  due: DAY * day + 700,
  operations: [{ durations: { M1: 120 + 60 * place } }, { durations: { M1: 200, M2: 150 } }],
});

/** Two orders a day and a breakdown a week. */
const rollingSite: MadeUpScenario = {
  agents: [
    {
      id: 'works',
      kind: 'scheduler',
      effort: 0.02,
      data: { kind: 'shop', machines: ['M1', 'M2'], orders: [] },
    },
    { id: 'hq', kind: 'coordinator', rolling: { lookahead: DAY, window: 4, fix: 2 } },
  ],
  events: [
    ...everyDays(1, (day) =>
      [0, 1].map((place) => ({ at: DAY * day + 360, type: 'order', order: orderOn(day, place) })),
    ).flat(),
    ...everyDays(7, (day) => ({ at: DAY * day + 400, type: 'breakdown', machine: 'M1', duration: 60 })),
  ].map((event) => ({ agent: 'works', ...event })),
};

const ward = (id: string, required: number) => ({
  id,
  kind: 'ward',
  effort: 0.05,
  data: {
    kind: 'ward',
    days: DAYS,
    shifts: [{ id: 'E', start: '07:00', hours: 8 }],
    staff: [{ id: 'n0' }, { id: 'n1' }],
    cover: [{ shift: 'E', required }],
  },
});

/** A sick call a week, which the other ward covers. */
const rollingWards: MadeUpScenario = {
  agents: [ward('icu', 2), ward('day', 1), { id: 'hq', kind: 'coordinator', rolling: {} }],
  loans: { cost: 1 },
  events: everyDays(7, (day) => ({
    at: DAY * (day + 2) + 360,
    agent: 'icu',
    type: 'absence',
    staff: 'n0',
    from: day + 2,
  })),
};

function heapMegabytes(): string {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
}

async function follow(name: string, scenario: MadeUpScenario): Promise<void> {
  const records = new Map<string, AgentRecord>();
  let archivedBytes = 0;
  let last = { day: 0, cpu: process.cpuUsage() };
  function printUpTo(day: number): void {
    const { user, system } = process.cpuUsage(last.cpu);
    const all = [...records.values()];
    const workBytes = JSON.stringify(all, (key, value) => (LISTS.includes(key) ? undefined : value)).length;
    const listBytes = JSON.stringify(all).length - workBytes;
    const kilobytes = [workBytes, listBytes, archivedBytes].map((bytes) => (bytes / 1024).toFixed(1));
    printRow(name, day, ...kilobytes, heapMegabytes(), Math.round((user + system) / 1000 / (day - last.day)));
    last = { day, cpu: process.cpuUsage() };
  }
  const { settled, violations } = await simulate({
    ...(await optionsFor(writeMadeUp(scenario, scratchFolder()))),
    observerOf:
      ({ agent }) =>
      (step) => {
        if (step.record.minute >= DAY * (last.day + DAYS_A_ROW)) printUpTo(last.day + DAYS_A_ROW);
        records.set(agent.id, step.record);
        for (const entry of (step as Step).archive) archivedBytes += JSON.stringify(entry).length;
      },
  });
  if (!settled || violations.length > 0)
    throw new Error(`${name} did not settle cleanly: ${violations[0]?.message}`);
  if (last.day < DAYS) printUpTo(DAYS);
}

export async function year(): Promise<void> {
  printHead(
    'A simulated year',
    'Scenario',
    'Day',
    'State, kB',
    'Lists of the last 500, kB',
    'Archive, kB',
    'Heap, MB',
    'CPU ms a day',
  );
  await follow('rolling site', rollingSite);
  await follow('rolling wards', rollingWards);
}
