import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { findNatsServer, type RunResult, startPrivateServer } from '@parley/runtime';
import { mean, percent, printHead, printRow } from './support/figures.ts';
import { agentsOf, publishedHospitals, scratchFolder, shareClosed } from './support/hospitals.ts';
import { parley, startParley } from './support/parley.ts';

const POLL_MS = 2_000;
const GIVE_UP_MS = 600_000;

async function untilSettled(path: string, url: string): Promise<RunResult> {
  for (let waitedMs = 0; waitedMs < GIVE_UP_MS; waitedMs += POLL_MS) {
    await sleep(POLL_MS);
    const { result } = await parley<RunResult>(['status', path, '--nats', url]);
    if (result.settled && result.violations.length === 0) return result;
  }
  throw new Error(`${path} did not settle cleanly`);
}

async function runLive(program: string, path: string): Promise<RunResult> {
  const server = await startPrivateServer({ program, storeFolder: scratchFolder() });
  const wards = (await agentsOf(path)).map(({ id }) =>
    startParley(['agent', path, '--id', id, '--nats', server.url]),
  );
  const ends = wards.map((ward) => once(ward, 'exit'));
  try {
    return await untilSettled(path, server.url);
  } finally {
    for (const ward of wards) ward.kill();
    await Promise.all(ends);
    await server.stop();
  }
}

export async function liveHospitals(): Promise<void> {
  const program = findNatsServer();
  if (!program) throw new Error('This benchmark needs nats-server.');
  printHead(
    'Published hospitals over NATS, one process per ward',
    'Scenario',
    'Negotiated',
    'Gap closed',
    'Deals',
    'Messages',
    'Seconds',
  );
  const shares: number[] = [];
  for (const hospital of publishedHospitals()) {
    const startMs = performance.now();
    const { cost, negotiations, messages } = await runLive(program, hospital.path);
    const share = shareClosed(hospital, cost);
    shares.push(share);
    printRow(
      hospital.name,
      cost,
      percent(share),
      negotiations.awarded,
      messages,
      Math.round((performance.now() - startMs) / 1000),
    );
  }
  console.log(`\nMean gap closed: ${percent(mean(shares))}`);
}
