/** Writes the stored files of the present format version into `test/stored/`. Never run it for a released one. */
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { FORMAT_VERSION, findNatsServer, startPrivateServer } from '@parley/runtime';

const folder = join('test', 'stored', String(FORMAT_VERSION));
const program = findNatsServer();
if (!program) throw new Error('nats-server is not installed');
const storeFolder = await mkdtemp(join(tmpdir(), 'parley-fixture-'));
const server = await startPrivateServer({ program, storeFolder });
const parley = (command: string, ...flags: string[]) =>
  execFileSync(process.execPath, [
    'dist/parley.js',
    command,
    join(folder, 'scenario.yaml'),
    '--nats',
    server.url,
    ...flags,
  ]);

async function readStreams(): Promise<object[]> {
  const connection = await connect({ servers: server.url });
  const { streams } = await jetstreamManager(connection);
  const copies = [];
  for await (const { config, state } of streams.list()) {
    if (!/^parley_(state|archive|status)_/.test(config.name)) continue;
    const messages = [];
    for (let seq = Math.max(1, state.first_seq); seq <= state.last_seq; seq++) {
      const stored = await streams.getMessage(config.name, { seq });
      if (!stored) continue;
      const headers = [...stored.header].filter(([name]) => name.startsWith('Parley-'));
      messages.push({ subject: stored.subject, headers, data: Buffer.from(stored.data).toString('base64') });
    }
    copies.push({ config, messages });
  }
  await connection.close();
  return copies;
}

try {
  parley('up', '--until-settled');
  parley('backup', '--id', 'north', '--out', join(folder, 'north.backup'));
  const result = JSON.parse(parley('status', '--json').toString());
  await writeFile(
    join(folder, 'broker.json.gz'),
    gzipSync(JSON.stringify({ result, streams: await readStreams() })),
  );
} finally {
  await server.stop();
  await rm(storeFolder, { recursive: true });
}
