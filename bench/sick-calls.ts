import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@nats-io/transport-node';
import { type Message, nextRandom, paceOf, randomStateFor } from '@parley/protocol';
import { type Bus, connectNatsBus, findNatsServer, readResult, startPrivateServer } from '@parley/runtime';
import { pino } from 'pino';
import type { WardReport } from '../agents/ward/agent/report.ts';
import { MINUTES_PER_DAY } from '../agents/ward/model/index.ts';
import { printHead, printRow } from './support/figures.ts';
import { scratchFolder, sectionsOf, writeWards } from './support/hospitals.ts';
import { startParley } from './support/parley.ts';

/** It has 30 nurses, 28 days and four shifts. */
const INSTANCE = 8;
const WARDS = Array.from({ length: 10 }, (_, place) => `ward-${place + 1}`);
const BUSY_WARDS = WARDS.filter((_, place) => place % 2 === 0);
const DEMAND = { busy: 1.05, calm: 0.8 };
/** As many as follow a sick call anyway. It only shortens the wait for the first plans. */
const MARKET_ROUNDS = 8;
const LOAN_COST = 10;
const CALLS = Number(process.env.PARLEY_SICK_CALLS ?? 100);
const DAYS_WITH_CALLS = 25;
const POLL_MS = 250;
const GIVE_UP_MS = 900_000;

interface Call {
  readonly outcome: 'Loan' | 'Mended in the ward' | 'Left uncovered';
  /** Until the lender has confirmed and named the nurse. */
  readonly loanMs?: number;
  readonly settledMs: number;
}

/** Every second ward is busy, so that it often cannot mend a gap alone. The others are calm, so that there is someone to ask. */
function writeHospital(): string {
  const sections = sectionsOf(INSTANCE);
  const dice = randomStateFor(1, 'demand');
  const wards = WARDS.map((id) => {
    const share = BUSY_WARDS.includes(id) ? DEMAND.busy : DEMAND.calm;
    const cover = (sections.get('SECTION_COVER') ?? []).map((row) =>
      row.with(2, String(Math.floor(Number(row[2]) * share + nextRandom(dice)))),
    );
    return new Map(sections).set('SECTION_COVER', cover);
  });
  return writeWards(wards, { loans: { cost: LOAN_COST, marketRounds: MARKET_ROUNDS } });
}

async function untilSettled(bus: Bus, minute: number): Promise<void> {
  for (let waitedMs = 0; waitedMs < GIVE_UP_MS; waitedMs += POLL_MS) {
    await sleep(POLL_MS);
    const statuses = await Promise.all(WARDS.map(async (id) => (await bus.readStatus(id)) ?? []));
    const pace = paceOf(WARDS, statuses.flat());
    if (pace.settled && (pace.minute ?? -Infinity) >= minute) return;
  }
  throw new Error('The wards did not settle.');
}

async function reportOf(bus: Bus, ward: string): Promise<WardReport> {
  const { agents, violations } = await readResult(bus, [ward]);
  if (violations.length > 0) throw new Error(`${ward} breaks a rule: ${JSON.stringify(violations)}`);
  return agents[ward] as WardReport;
}

/** A nurse calls in an hour before the day on which she is to work in her own ward. */
async function callInSick(
  bus: Bus,
  number: number,
  named: { atMs: number; message: Message }[],
): Promise<Call> {
  const dice = randomStateFor(number, 'sick call');
  const ward = BUSY_WARDS[number % BUSY_WARDS.length] ?? '';
  const day = 1 + Math.floor((number * DAYS_WITH_CALLS) / CALLS);
  const before = await reportOf(bus, ward);
  const working = before.plan.assignments.filter((each) => each.day === day && each.ward === ward);
  const event = {
    type: 'absence',
    staff: working[Math.floor(nextRandom(dice) * working.length)]?.staff,
    from: day,
  };
  const at = day * MINUTES_PER_DAY - 60;
  named.length = 0;
  const startMs = performance.now();
  const receipt = await bus.report(ward, { id: `call-${number}`, at, event });
  if (receipt.outcome !== 'stored') throw new Error(receipt.cause);
  await untilSettled(bus, at);
  const settledMs = performance.now() - startMs;
  const after = await reportOf(bus, ward);
  const isNew = (loan: object) =>
    !before.borrowed.some((old) => JSON.stringify(old) === JSON.stringify(loan));
  const loans = after.borrowed.filter((loan) => loan.day === day && isNew(loan));
  const first = named.find(({ message }) =>
    loans.some(
      ({ from, staff }) => message.to === ward && message.from === from && isNamedIn(message, staff),
    ),
  );
  const missing = ({ gaps }: WardReport) =>
    gaps.reduce((sum, gap) => sum + (gap.day === day ? gap.missing : 0), 0);
  if (missing(after) > missing(before)) return { outcome: 'Left uncovered', settledMs };
  if (!first) return { outcome: 'Mended in the ward', settledMs };
  return { outcome: 'Loan', loanMs: first.atMs - startMs, settledMs };
}

const isNamedIn = (message: Message, staff: string | null): boolean =>
  message.type === 'Details' && message.details.some(({ detail }) => detail === staff);

function percentiles(valuesMs: readonly number[]): string[] {
  const sorted = valuesMs.toSorted((one, other) => one - other);
  return [0.5, 0.95, 1].map((share) => {
    const value = sorted[Math.ceil(share * sorted.length) - 1];
    return value === undefined ? '' : (value / 1000).toFixed(2);
  });
}

function printCalls(calls: readonly Call[]): void {
  const figures = (what: string) => [`${what}: median, s`, '95th percentile', 'Longest'];
  const title = 'Sick calls in ten wards of 30 nurses, each a process on NATS';
  printHead(title, 'Outcome', 'Calls', ...figures('To the loan'), ...figures('Until all is quiet'));
  for (const outcome of new Set(calls.map((call) => call.outcome))) {
    const some = calls.filter((call) => call.outcome === outcome);
    const toLoan = percentiles(some.flatMap(({ loanMs }) => loanMs ?? []));
    printRow(outcome, some.length, ...toLoan, ...percentiles(some.map(({ settledMs }) => settledMs)));
  }
}

export async function sickCalls(): Promise<void> {
  const program = findNatsServer();
  if (!program) throw new Error('This benchmark needs nats-server.');
  const path = writeHospital();
  const { url, stop } = await startPrivateServer({ program, storeFolder: scratchFolder() });
  const wards = WARDS.map((id) => startParley(['agent', path, '--id', id, '--nats', url]));
  const ends = wards.map((ward) => once(ward, 'exit'));
  const bus = await connectNatsBus({ url, system: 'parley', log: pino({ level: 'silent' }) });
  const wire = await connect({ servers: url });
  try {
    const named: { atMs: number; message: Message }[] = [];
    await untilSettled(bus, -1);
    wire.subscribe('parley.parley.inbox.>', {
      callback: (_, delivery) => {
        const message = delivery.json<Message>();
        if (message.type === 'Details') named.push({ atMs: performance.now(), message });
      },
    });
    const calls: Call[] = [];
    for (let number = 0; number < CALLS; number++) calls.push(await callInSick(bus, number, named));
    printCalls(calls);
  } finally {
    for (const ward of wards) ward.kill();
    await Promise.all([...ends, bus.close(), wire.close()]);
    await stop();
  }
}
