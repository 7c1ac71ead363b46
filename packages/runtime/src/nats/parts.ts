import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { StoredMsg } from '@nats-io/jetstream';
import { headers, type MsgHdrs } from '@nats-io/transport-node';
import type { Entry } from '../live/bus.ts';
import { StoredStateError } from '../live/errors.ts';

const FORMAT_VERSION = 1;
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

export function splitEntry(entry: Entry, partBytes: number): Part[] {
  const packed = gzipSync(JSON.stringify(entry), { level: 1 });
  const count = Math.ceil(packed.length / partBytes);
  const write = randomUUID();
  return Array.from({ length: count }, (_, index) => {
    const labels = headers();
    labels.set(FORMAT_HEADER, String(FORMAT_VERSION));
    labels.set(PART_HEADER, `${write} ${index + 1}/${count}`);
    return { headers: labels, data: packed.subarray(index * partBytes, (index + 1) * partBytes) };
  });
}

export const isStoredPart = (message: StoredMsg, part: Part): boolean =>
  message.header.get(PART_HEADER) === part.headers.get(PART_HEADER);

export function positionOf(agent: string, { header, seq }: StoredMsg): { number: number; count: number } {
  const version = Number(header.get(FORMAT_HEADER));
  if (version > FORMAT_VERSION) {
    throw new StoredStateError(
      `The stored state of agent "${agent}" has format version ${version}, and this release of Parley ` +
        `reads up to version ${FORMAT_VERSION}. Use the newer release that wrote it.`,
    );
  }
  const [, number, count] = / ([1-9]\d*)\/([1-9]\d*)$/.exec(header.get(PART_HEADER)) ?? [];
  if (version !== FORMAT_VERSION || !number) throw damaged(agent, `message ${seq} was not written by Parley`);
  return { number: Number(number), count: Number(count) };
}

/** The checksum of gzip vouches for the content. */
export function joinEntry(agent: string, parts: readonly StoredMsg[]): Entry {
  try {
    return JSON.parse(gunzipSync(Buffer.concat(parts.map(({ data }) => data))).toString());
  } catch {
    throw damaged(agent, `the entry at message ${parts[0]?.seq} cannot be unpacked`);
  }
}
