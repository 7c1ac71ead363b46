import type { StoredMsg } from '@nats-io/jetstream';
import type { Connection } from './connection.ts';
import type { Address } from './names.ts';
import { damaged, joinEntry, readHeaders } from './parts.ts';
import { lastMessageAt } from './streams.ts';

/** A running agent may drop the journal behind a new snapshot while it is being read. */
const MOST_READINGS = 10;

export interface JournalPlace {
  readonly connection: Connection;
  readonly agent: string;
  readonly address: Address;
}

interface Reading<Entry> {
  /** As they were written, each in the format of its place in `versions`. */
  readonly entries: Entry[];
  readonly versions: number[];
  readonly lastSequence: number;
}

/** Null if a message that is needed has gone. */
async function readBackFrom<Entry>(
  { connection, agent, address }: JournalPlace,
  last: StoredMsg,
  isFirst: (entry: Entry) => boolean,
): Promise<Reading<Entry> | null> {
  const messageAt = (seq: number) =>
    seq === last.seq ? last : connection.manager.streams.getMessage(address.stream, { seq });
  const entries: Entry[] = [];
  const versions: number[] = [];
  for (let sequence = last.seq; sequence > 0; ) {
    const end = await messageAt(sequence);
    if (!end) return null;
    const { version, number, count } = readHeaders(agent, end, connection.format);
    sequence -= number;
    // A write that a crash cut short never happened. Compare-and-set keeps each write's parts together.
    if (number < count) continue;
    const parts: StoredMsg[] = [];
    for (let earlier = sequence + 1; earlier < end.seq; earlier++) {
      const part = await messageAt(earlier);
      if (!part) return null;
      parts.push(part);
    }
    const entry = joinEntry<Entry>(agent, [...parts, end]);
    entries.push(entry);
    versions.push(version);
    if (isFirst(entry)) break;
  }
  return { entries: entries.reverse(), versions: versions.reverse(), lastSequence: last.seq };
}

/** The entries from the last one for which `isFirst` holds, and the sequence at which the journal ends. */
export async function readJournal<Entry>(
  place: JournalPlace,
  isFirst: (entry: Entry) => boolean,
): Promise<Reading<Entry>> {
  for (let reading = 0; reading < MOST_READINGS; reading++) {
    const last = await lastMessageAt(place.connection, place.address);
    if (!last) return { entries: [], versions: [], lastSequence: 0 };
    const whole = await readBackFrom(place, last, isFirst);
    if (whole) return whole;
  }
  throw damaged(place.agent, `part of the stream ${place.address.stream} is missing`);
}
