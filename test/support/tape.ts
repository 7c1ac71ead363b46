// A tape holds all that one run published to its broker, in order. All agents shared one connection, so any first
// part of it is what the broker would have held had the process been killed there.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { applyPatches, enablePatches } from 'immer';

enablePatches();

const purposeOf = ({ subject }) => subject.split('.')[2];
const KEPT = ['state', 'archive', 'status', 'inbox'];

/** The scenario in a tape's folder, as a command takes it. */
export function scenarioIn(folder) {
  const kinds = join(folder, 'depot.mjs');
  return [join(folder, 'scenario.yaml'), ...(existsSync(kinds) ? ['--kinds', kinds] : [])];
}

/** Node's flags for a process whose clock shows `startMs` now. A tape's deadlines are times of day. */
export function clockFrom(startMs) {
  const code = `const real = Date.now; Date.now = () => real() + ${startMs - Date.now()};`;
  return ['--import', `data:text/javascript,${encodeURIComponent(code)}`];
}

/** Records what is published while `run` runs. Entries are unpacked, so that the whole tape packs well. */
export async function recordTape(url, run) {
  const connection = await connect({ servers: url });
  const writes = [];
  connection.subscribe('parley.>', {
    callback(_, message) {
      if (!KEPT.includes(purposeOf(message))) return;
      const own = [...(message.headers ?? [])].filter(([name]) => name.startsWith('Parley-'));
      const text = own.length > 0 ? gunzipSync(message.data).toString() : message.string();
      writes.push({ subject: message.subject, atMs: Date.now(), headers: own, content: JSON.parse(text) });
    },
  });
  await connection.flush();
  const result = await run();
  await connection.flush();
  const streams = [];
  for await (const { config } of (await jetstreamManager(connection)).streams.list())
    if (KEPT.includes(config.name.split('_')[1])) streams.push(config);
  await connection.close();
  return { result, streams, writes };
}

/** After each write to a journal: its place, and by agent the journal so far and the record that it comes to. */
function* replay(writes) {
  const agents = new Map();
  const idsBySubject = new Map();
  for (const [place, write] of writes.entries()) {
    if (purposeOf(write) !== 'state') continue;
    const { type, record, changes, account } = write.content;
    if (type === 'snapshot') idsBySubject.set(write.subject, account.status.agent);
    const id = idsBySubject.get(write.subject);
    const before = agents.get(id);
    agents.set(
      id,
      type === 'snapshot'
        ? { journal: [write], record }
        : { journal: [...before.journal, write], record: applyPatches(before.record, changes) },
    );
    yield { place, id, agents };
  }
}

/** By agent: its journal and its record at the end of `writes`. */
export const agentsAfter = (writes) => [...replay(writes)].at(-1).agents;

/** The tape up to the first write that brings `agent` to such a state, or undefined. */
export function cutAt(tape, { agent, when }) {
  for (const { place, id, agents } of replay(tape.writes)) {
    if (id === agent && when(agents.get(id).record.state, tape.writes[place].content))
      return { ...tape, writes: tape.writes.slice(0, place + 1) };
  }
  return undefined;
}

/** Fills an empty broker. Old journal entries and messages that were taken are left out, as they would be gone. */
export async function loadTape(url, { streams, writes }) {
  const agents = agentsAfter(writes);
  const isTaken = ({ from, to, serial }) =>
    agents.get(to)?.record.receipts[from]?.some(([first, last]) => first <= serial && serial <= last);
  const only = (purpose) => writes.filter((write) => purposeOf(write) === purpose);
  const held = [
    ...[...agents.values()].flatMap(({ journal }) => journal),
    ...only('archive'),
    ...new Map(only('status').map((write) => [write.subject, write])).values(),
    ...only('inbox').filter(({ content }) => !isTaken(content)),
  ];
  const connection = await connect({ servers: url });
  const manager = await jetstreamManager(connection);
  for (const config of streams) await manager.streams.add(config);
  for (const write of held) {
    const labels = headers();
    for (const [name, [value]] of write.headers) labels.set(name, value);
    const text = JSON.stringify(write.content);
    const data = write.headers.length > 0 ? gzipSync(text) : text;
    await jetstream(connection).publish(write.subject, data, { headers: labels });
  }
  await connection.close();
}
