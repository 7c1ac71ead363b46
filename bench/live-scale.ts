import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  connectNatsBus,
  findNatsServer,
  type RunResult,
  readResult,
  startPrivateServer,
} from '@parley/runtime';
import { pino } from 'pino';
import { ringIds, writeRing } from './live-ring.ts';
import { printHead, printRow, sum } from './support/figures.ts';
import { scratchFolder } from './support/hospitals.ts';
import { PARLEY, startParley } from './support/parley.ts';

/** A process for each of a hundred agents needs some 12 GB, so a small machine may want fewer. */
const SIZES = (process.env.PARLEY_LIVE_SIZES ?? '10,100').split(',').map(Number);
const CLOCK_TICKS_PER_SECOND = 100;

/** The processes of a run, each with the words by which it says that all have settled. */
interface Layout {
  readonly hasAccounts: boolean;
  readonly settledLine: string;
  commands(ids: readonly string[], credentialsOf: (id: string) => string): string[][];
}

/** From Linux's /proc, threads included. */
function usageOf({ pid }: ChildProcess): { cpuSeconds: number; megabytes: number } {
  const read = (file: string) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
  const ticks = read('stat').split(') ')[1]?.split(' ').slice(11, 13).map(Number) ?? [];
  const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(read('status'))?.[1]);
  return { cpuSeconds: sum(ticks) / CLOCK_TICKS_PER_SECOND, megabytes: kilobytes / 1024 };
}

function untilItSays(child: ChildProcess, words: string): Promise<void> {
  return new Promise((resolve, reject) => {
    let lastLine = '';
    child.once('close', () => reject(new Error(`A process ended before all had settled: ${lastLine}`)));
    if (!child.stderr) return;
    createInterface({ input: child.stderr }).on('line', (line) => {
      lastLine = line;
      if (line.includes(words)) resolve();
    });
  });
}

/** A server that tells its own figures, with the accounts that lie in `folder` if there are to be any. */
async function startBroker(folder: string, hasAccounts: boolean) {
  const program = findNatsServer();
  if (!program) throw new Error('This benchmark needs nats-server.');
  const configFile = join(folder, 'bench.conf');
  const settings = `http: "127.0.0.1:-1"\nports_file_dir: ${JSON.stringify(folder)}\npid_file: ${JSON.stringify(join(folder, 'pid'))}\n`;
  writeFileSync(configFile, `${hasAccounts ? 'include nats.conf\n' : ''}${settings}`);
  const server = await startPrivateServer({ program, storeFolder: folder, configFile });
  async function figures(): Promise<{ out_msgs: number; mem: number }> {
    const pid = readFileSync(join(folder, 'pid'), 'utf8');
    const { monitoring } = JSON.parse(readFileSync(join(folder, `nats-server_${pid}.ports`), 'utf8'));
    return (await fetch(`${monitoring[0]}/varz`)).json() as ReturnType<typeof figures>;
  }
  return { ...server, figures };
}

async function resultAt(url: string, ids: readonly string[], credentialsFile?: string): Promise<RunResult> {
  const credentials = credentialsFile && JSON.parse(readFileSync(credentialsFile, 'utf8'));
  const bus = await connectNatsBus({ url, system: 'parley', credentials, log: pino({ level: 'silent' }) });
  return readResult(bus, ids).finally(() => bus.close());
}

async function measure(size: number, { hasAccounts, settledLine, commands }: Layout): Promise<number[]> {
  const [path, folder, ids] = [writeRing(size), scratchFolder(), ringIds(size)];
  const credentialsOf = (id: string) => join(folder, 'agents', `${id}.json`);
  if (hasAccounts) await once(startParley(['broker-config', path, '--out', folder]), 'close');
  const broker = await startBroker(folder, hasAccounts);
  const startMs = performance.now();
  const children = commands(ids, credentialsOf).map((args) =>
    spawn(process.execPath, [PARLEY, ...args, path, '--nats', broker.url], {
      stdio: ['ignore', 'ignore', 'pipe'],
    }),
  );
  const ends = children.map((child) => once(child, 'close'));
  try {
    await Promise.all(children.map((child) => untilItSays(child, settledLine)));
    const seconds = (performance.now() - startMs) / 1000;
    const [usages, { out_msgs: deliveries, mem }] = [children.map(usageOf), await broker.figures()];
    const results = hasAccounts
      ? await Promise.all(ids.map((id) => resultAt(broker.url, [id], credentialsOf(id))))
      : [await resultAt(broker.url, ids)];
    if (results.some(({ violations }) => violations.length > 0))
      throw new Error('A plan breaks a hard rule.');
    return [
      size,
      sum(results.map(({ negotiations }) => negotiations.awarded)),
      sum(results.map(({ cost }) => cost ?? Number.NaN)),
      sum(results.map(({ messages }) => messages)),
      deliveries,
      seconds,
      sum(usages.map(({ cpuSeconds }) => cpuSeconds)),
      sum(usages.map(({ megabytes }) => megabytes)),
      mem / 2 ** 20,
    ];
  } finally {
    for (const child of children) child.kill('SIGKILL');
    await Promise.all(ends);
    await broker.stop();
  }
}

async function compareSizes(title: string, layout: Layout): Promise<void> {
  const columns = ['Agents', 'Deals', 'Cost', 'Messages', 'Broker deliveries', 'Seconds', 'CPU seconds'];
  printHead(title, ...columns, 'Agents, MB', 'Broker, MB');
  const rows: number[][] = [];
  for (const size of SIZES) {
    const row = await measure(size, layout);
    rows.push(row);
    printRow(...row.map((figure) => Number(figure.toFixed(figure < 100 ? 1 : 0))));
  }
  const [small = [], large = []] = rows;
  if (large.length === 0) return;
  printRow(...large.map((figure, column) => `× ${(figure / (small[column] ?? Number.NaN)).toFixed(1)}`));
}

export const liveScale = (): Promise<void> =>
  compareSizes('A ring of wards over NATS, in one process', {
    hasAccounts: false,
    settledLine: 'keep running',
    commands: () => [['up']],
  });

export const liveScaleApart = (): Promise<void> =>
  compareSizes('A ring of wards over NATS, each with a process and an account', {
    hasAccounts: true,
    settledLine: 'has settled',
    commands: (ids, credentialsOf) =>
      ids.map((id) => ['agent', '--id', id, '--credentials', credentialsOf(id)]),
  });
