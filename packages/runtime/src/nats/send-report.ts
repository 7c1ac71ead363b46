import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { Override } from '../overrides.ts';
import { type EventReport, type Receipt, receiptSchema, refusal, unreachable } from '../reported-events.ts';
import type { Connection } from './connection.ts';
import type { Names } from './names.ts';

const TIMEOUT_MS = 10_000;
const MOST_UNPACKED_BYTES = 256 * 1024 * 1024;
/** Higher ones take seconds for a large file. */
const QUALITY = 4;

const packRevision = (report: EventReport): Buffer =>
  brotliCompressSync(JSON.stringify(report), { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });

export const unpackRevision = (bytes: Uint8Array): unknown =>
  JSON.parse(brotliDecompressSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES }).toString());

function requestFor(names: Names, agent: string, report: EventReport | Override): [string, Buffer] {
  if ('event' in report && report.revision) return [names.revisions(agent), packRevision(report)];
  return [
    'event' in report ? names.events(agent) : names.overrides(agent),
    Buffer.from(JSON.stringify(report)),
  ];
}

export async function sendReport(
  { core }: Connection,
  names: Names,
  agent: string,
  report: EventReport | Override,
): Promise<Receipt> {
  const [subject, bytes] = requestFor(names, agent, report);
  const limit = core.info?.max_payload ?? Infinity;
  if (bytes.length > limit)
    return refusal(
      `That makes ${bytes.length} bytes, and the broker takes ${limit} in one message. ` +
        'Raise its max_payload, or restart the department with the edited file.',
    );
  return core
    .request(subject, bytes, { timeout: TIMEOUT_MS })
    .then((answer) => receiptSchema.parse(answer.json()))
    .catch(() => unreachable(agent));
}
