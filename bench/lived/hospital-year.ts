import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@parley/anytime';
import type { RunResult } from '@parley/runtime';
import { range } from 'd3-array';
import type { WardReport } from '../../agents/ward/agent/report.ts';
import { scratchFolder } from '../support/hospitals.ts';
import { writeMadeUp } from '../support/made-up-scenario.ts';
import { PARLEY } from '../support/parley.ts';
import { timeProcess } from '../support/timed-process.ts';
import { LiveRun } from './live-run.ts';
import { Meter } from './meter.ts';

const DAY = 1440;
const PERIOD_DAYS = 28;
const PERIODS = Number(process.env.PARLEY_PERIODS ?? 13);
/** A day in two seconds. */
const SPEED = 30 * DAY;
const FIRST_EXTENSION_DAY = 9;
const WARDS = ['ash', 'birch', 'cedar', 'elm', 'fir', 'oak'];
const NURSES = 10;
/** In a period. Every second ward then needs more than its nurses may work, and borrows. */
const MOST_SHIFTS = 16;

interface WardFile {
  staff: { id: string; from?: number; until?: number; daysOff?: number[] }[];
}

const wardFile = (id: string) => ({
  kind: 'ward',
  days: PERIOD_DAYS,
  shifts: [
    { id: 'E', start: '07:00', hours: 8 },
    { id: 'L', start: '15:00', hours: 8 },
    { id: 'N', start: '23:00', hours: 8 },
  ],
  rules: { maxHours: 8 * MOST_SHIFTS, maxConsecutiveShifts: 5, minRestHours: 11 },
  staff: range(NURSES).map((nurse) => ({ id: `${id}-${nurse}` })),
  cover: [
    { shift: 'E', required: 3 },
    { shift: 'L', required: 2 },
    { shift: 'N', required: 1 },
  ].map((row) => (row.shift === 'E' && WARDS.indexOf(id) % 2 === 1 ? { ...row, required: 2 } : row)),
});

const wardsIn = ({ agents }: RunResult) => Object.entries(agents) as unknown as [string, WardReport][];

function unmatchedLoans(result: RunResult): string[] {
  const wards = wardsIn(result);
  const lent = wards.flatMap(([id, { plan }]) =>
    plan.assignments
      .filter(({ ward }) => ward !== id)
      .map(({ staff, day, shift, ward }) => `${staff} ${day} ${shift} ${ward}`),
  );
  const borrowed = wards.flatMap(([id, report]) =>
    report.borrowed.map(({ staff, day, shift }) => `${staff} ${day} ${shift} ${id}`),
  );
  return [...lent, ...borrowed]
    .filter((loan) => !lent.includes(loan) || !borrowed.includes(loan))
    .map((loan) => `only one ward knows of ${loan}`);
}

function overworked(result: RunResult): string[] {
  const counts = new Map<string, number>();
  for (const { staff, day } of wardsIn(result).flatMap(([, { plan }]) => plan.assignments)) {
    const key = `${staff} in period ${Math.floor(day / PERIOD_DAYS) + 1}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count > MOST_SHIFTS)
    .map(([key, count]) => `${key} works ${count} shifts`);
}

const shiftsBefore = (result: RunResult, until: number): string =>
  JSON.stringify(
    wardsIn(result).flatMap(([, { plan }]) =>
      plan.assignments
        .filter(({ day }) => day < until)
        .map((each) => `${each.staff} ${each.day} ${each.shift} ${each.ward}`)
        .sort(),
    ),
  );

class Hospital {
  readonly #random = new Random(1);
  readonly #recent: [ward: string, id: string][] = [];

  constructor(
    private readonly run: LiveRun,
    private readonly folder: string,
  ) {}

  /** The ward's next period, with some leave, a leaver and a hire. */
  async addPeriod(ward: string, period: number): Promise<void> {
    const first = period * PERIOD_DAYS;
    const next = join(this.folder, 'next.json');
    await timeProcess([PARLEY, 'next', this.#pathOf(ward), next]);
    const file: WardFile = JSON.parse(readFileSync(next, 'utf8'));
    rmSync(next);
    // Last period's leaver is struck off.
    const staff = file.staff.filter(({ until = Infinity }) => until >= first - PERIOD_DAYS / 2);
    const [leaver, onLeave] = this.#random
      .order(NURSES)
      .flatMap((place) => staff.filter((each) => each.until === undefined)[place] ?? []);
    if (leaver) leaver.until = first + this.#random.below(10);
    if (onLeave) onLeave.daysOff = range(7).map((day) => first + 14 + day);
    staff.push({ id: `${ward}-${NURSES + period}`, from: first + this.#random.below(10) });
    writeFileSync(this.#pathOf(ward), JSON.stringify({ ...file, staff }));
    await this.run.apply(ward);
  }

  async liveDay(today: number, lastDay: number): Promise<void> {
    const random = this.#random;
    const ward = WARDS[random.below(WARDS.length)] ?? '';
    const { staff }: WardFile = JSON.parse(readFileSync(this.#pathOf(ward), 'utf8'));
    const [one, other] = random.order(staff.length).map((place) => staff[place]?.id);
    const soon = (most: number) => Math.min(lastDay, today + 1 + random.below(most));
    const from = soon(2);
    const events = [
      { type: 'absence', staff: one, from, to: from + random.below(3), reason: 'sick' },
      ...(today % 2 === 0 ? [{ type: 'absence', staff: other, from: soon(2), reason: 'sick' }] : []),
      ...(today % 3 === 0 ? [{ type: 'swap', staff: one, with: other, day: soon(7) }] : []),
      ...(today % 7 === 0 ? [{ type: 'return', staff: one, from: from + 1 }] : []),
      ...(today % 9 === 0 ? [{ type: 'assign', staff: other, day: soon(7), shift: 'off' }] : []),
    ];
    const [earlier, mistake] = (today % 5 === 0 && this.#recent.at(-1)) || [];
    if (earlier) await this.run.send(earlier, { type: 'undo', event: mistake });
    for (const event of events) {
      const id = await this.run.send(ward, event);
      if (id) this.#recent.push([ward, id]);
    }
    if (today % 11 === 10) await this.run.kill(ward);
  }

  #pathOf(ward: string): string {
    return join(this.folder, `${ward}.json`);
  }
}

/** Six made-up wards live through thirteen periods of four weeks, on a running clock. */
export async function hospitalYear(): Promise<void> {
  const folder = scratchFolder();
  const agents = WARDS.map((id) => ({ id, kind: 'ward', effort: 0.1, data: wardFile(id) }));
  const path = writeMadeUp({ agents, loans: { cost: 15 }, events: [] }, folder);
  await LiveRun.with(path, WARDS, ['--clock', String(SPEED)], async (run) => {
    const [hospital, meter] = [
      new Hospital(run, folder),
      new Meter(run, 'A year of six wards, over NATS', 'Period'),
    ];
    const pasts = new Map<number, string>();
    for (const today of range(PERIODS * PERIOD_DAYS)) {
      await run.untilMinute(today * DAY);
      const period = Math.floor(today / PERIOD_DAYS) + 1;
      const isExtended = today % PERIOD_DAYS >= PERIOD_DAYS - 7 && period < PERIODS;
      // One ward every second day: all six at once would leave the reports days behind the fast clock.
      const extending = WARDS[((today % PERIOD_DAYS) - FIRST_EXTENSION_DAY) / 2];
      if (extending && period < PERIODS) await hospital.addPeriod(extending, period);
      await hospital.liveDay(today, (period + Number(isExtended)) * PERIOD_DAYS - 1);
      if (today % PERIOD_DAYS < PERIOD_DAYS - 1) continue;
      await meter.print(period);
      // Reports that come late may still correct the last days.
      pasts.set(today - 7, shiftsBefore(await run.result(), today - 7));
    }
    const result = await run.settled();
    const rewritten = [...pasts]
      .filter(([day, past]) => past !== shiftsBefore(result, day))
      .map(([day]) => `the days before ${day} were rewritten`);
    meter.conclude(result, [
      ...run.faultsIn(result),
      ...unmatchedLoans(result),
      ...overworked(result),
      ...rewritten,
    ]);
    const gaps = wardsIn(result)
      .flatMap(([, report]) => report.gaps)
      .reduce((sum, { missing }) => sum + missing, 0);
    console.log(
      `${wardsIn(result).flatMap(([, { plan }]) => plan.assignments).length} shifts worked, ${gaps} uncovered.`,
    );
  });
}
