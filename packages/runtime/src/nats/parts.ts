import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { StoredMsg } from '@nats-io/jetstream';
import { headers, type MsgHdrs } from '@nats-io/transport-node';
import { FORMAT_VERSION, type StoredFormat } from '../format.ts';
import { StoredStateError } from '../live/errors.ts';
import type { Connection } from './connection.ts';

const LARGEST_PART_BYTES = 512 * 1024;
const FORMAT_HEADER = 'Parley-Format';
/** "WRITE NUMBER/COUNT", where WRITE is unique to one entry and numbers start at 1. */
const PART_HEADER = 'Parley-Part';

/** A piece of a compressed entry, small enough for one broker message. */
export interface Part {
  readonly headers: MsgHdrs;
  readonly data: Uint8Array;
}

export const damaged = (agent: string, cause: string): StoredStateError =>
  new StoredStateError(`The stored state of agent "${agent}" is damaged: ${cause}.`);

export function splitEntry(entry: object, partBytes: number, version = FORMAT_VERSION): Part[] {
  const packed = gzipSync(JSON.stringify(entry), { level: 1 });
  const count = Math.ceil(packed.length / partBytes);
  const write = randomUUID();
  return Array.from({ length: count }, (_, index) => {
    const labels = headers();
    labels.set(FORMAT_HEADER, String(version));
    labels.set(PART_HEADER, `${write} ${index + 1}/${count}`);
    return { headers: labels, data: packed.subarray(index * partBytes, (index + 1) * partBytes) };
  });
}

/** To half the broker's limit, because a stored message is read back in base64. */
export function splitToFit(entry: object, { core, format }: Connection): Part[] {
  const partBytes = Math.floor(Math.min(LARGEST_PART_BYTES, (core.info?.max_payload ?? Infinity) / 2));
  return splitEntry(entry, partBytes, format.version);
}

export const isStoredPart = (message: StoredMsg, part: Part): boolean =>
  message.header.get(PART_HEADER) === part.headers.get(PART_HEADER);

export function readHeaders(agent: string, { header, seq }: StoredMsg, format: StoredFormat) {
  const version = Number(header.get(FORMAT_HEADER));
  format.refuseNewer(`The stored state of agent "${agent}"`, version);
  const [, number, count] = / ([1-9]\d*)\/([1-9]\d*)$/.exec(header.get(PART_HEADER)) ?? [];
  if (!Number.isInteger(version) || version < 1 || !number)
    throw damaged(agent, `message ${seq} was not written by Parley`);
  return { version, number: Number(number), count: Number(count) };
}

/** The checksum of gzip vouches for the content. */
export function joinEntry<Entry>(agent: string, parts: readonly StoredMsg[]): Entry {
  try {
    return JSON.parse(gunzipSync(Buffer.concat(parts.map(({ data }) => data))).toString());
  } catch {
    throw damaged(agent, `the entry at message ${parts[0]?.seq} cannot be unpacked`);
  }
}
