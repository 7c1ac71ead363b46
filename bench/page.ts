import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { documentOf, type Hello } from '@parley/monitor';
import type { Report } from '@parley/protocol';
import type { Browser } from 'playwright-core';
import type { SiteReport } from '../agents/site/agent/report.ts';
import type { WardReport } from '../agents/ward/agent/report.ts';
import { printHead, printRow } from './support/figures.ts';

/** The views read only a part of a report. */
type Drawn<KindReport extends Report> = Partial<KindReport> & Pick<KindReport, 'kind' | 'plan'>;

const RUNS = 5;
const AGENT = 'large';
const COMMON = { cost: 0, violations: [], repairs: [], pins: [] };

const upTo = (count: number): number[] => Array.from({ length: count }, (_, place) => place);

function largeSite(orderCount: number, machineCount: number): Drawn<SiteReport> {
  const operations = upTo(orderCount).flatMap((order) =>
    upTo(machineCount).map((step) => {
      const start = 60 * (order + step) + 10;
      const end = start + 20 + ((7 * order + 13 * step) % 30);
      return { order: `J${order + 1}`, operation: String(step + 1), machine: `M${step + 1}`, start, end };
    }),
  );
  return {
    ...COMMON,
    kind: 'scheduler',
    machines: upTo(machineCount).map((place) => ({ id: `M${place + 1}`, downtime: [] })),
    plan: { operations },
    setups: operations.map(({ machine, start }) => ({ machine, start: start - 10, end: start })),
    frozen: [],
    orders: operations
      .filter(({ machine }) => machine === `M${machineCount}`)
      .map(({ order, end }) => ({ order, end, tardyMinutes: 0, cost: 0, rejected: false })),
    refused: [],
    remarks: [],
  };
}

function largeWard(nurseCount: number, weeks: number): Drawn<WardReport> {
  const staff = upTo(nurseCount).map((place) => `Nurse ${place + 1}`);
  const assignments = staff.flatMap((nurse, place) =>
    upTo(7 * weeks)
      .filter((day) => (day + place) % 7 < 5)
      .map((day) => ({
        staff: nurse,
        day,
        shift: 'ELN'.charAt(Math.floor((day + place) / 7) % 3),
        ward: AGENT,
      })),
  );
  return {
    ...COMMON,
    kind: 'ward',
    days: 7 * weeks,
    firstWeekday: 0,
    staff,
    shifts: [...'ELN'].map((id, place) => ({ id, start: 420 + 480 * place, minutes: 480 })),
    plan: { assignments },
    gaps: [],
    borrowed: [],
    absences: [],
    frozenUntil: 0,
  };
}

async function writeReport(path: string, report: Drawn<Report>): Promise<void> {
  const built = (name: string) => readFile(new URL(`../dist/${name}`, import.meta.url), 'utf8');
  const agents = [{ id: AGENT, kind: report.kind, sharesPlan: true }];
  const hello: Hello = {
    type: 'hello',
    run: '',
    name: '',
    source: 'simulation',
    mayCommand: false,
    hasGap: false,
    agents,
  };
  const plan = { type: 'plan', seq: 1, atMs: 0, agent: AGENT, report, before: report.plan };
  const assets = { script: await built('page.js'), style: await built('page.css') };
  await writeFile(path, documentOf(assets, [JSON.stringify(hello), JSON.stringify(plan)]));
}

/** From the start of navigation until the frame that holds the plan has been drawn, in a new tab. */
async function openingMs(browser: Browser, path: string, selector: string): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${pathToFileURL(path)}#/plans?changes=on`);
  const elapsedMs = await page.evaluate<number>(
    'new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))',
  );
  if ((await page.locator(selector).count()) === 0) throw new Error(`The page shows no ${selector}.`);
  await page.close();
  return elapsedMs;
}

export async function pageSpeed(): Promise<void> {
  // Loaded here, so that the other benchmarks need no browser.
  const { hasBrowser, launchBrowser } = await import('../test/support/browser.ts');
  if (!hasBrowser) return;
  const cases = [
    ['Chart: 2,000 operations and their setups on 20 machines', largeSite(100, 20), '.chart .bar'],
    ['Grid: 150 nurses, 52 weeks', largeWard(150, 52), '.roster .shift'],
  ] as const;
  const folder = await mkdtemp(join(tmpdir(), 'parley-page-'));
  const path = join(folder, 'report.html');
  const browser = await launchBrowser();
  printHead(`Opening a report at a large plan, ${RUNS} times`, 'Plan', 'Median', 'Slowest');
  try {
    for (const [name, report, selector] of cases) {
      await writeReport(path, report);
      const times: number[] = [];
      for (const _ of upTo(RUNS)) times.push(Math.round(await openingMs(browser, path, selector)));
      times.sort((one, other) => one - other);
      printRow(name, `${times[Math.floor(RUNS / 2)]} ms`, `${times.at(-1)} ms`);
    }
  } finally {
    await browser.close();
    await rm(folder, { recursive: true, force: true });
  }
}
