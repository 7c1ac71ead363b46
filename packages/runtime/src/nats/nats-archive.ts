import type { ArchiveEntry } from '@parley/protocol';
import { type Bundle, endOf } from '../live/bus.ts';
import { splitToFit } from './parts.ts';
import { type JournalPlace, readJournal } from './read-journal.ts';

/**
 * One attempt, which is safe to repeat: each message is a compare-and-set on the end that was just read.
 * Readers go back no further than the last bundle that starts at 0, so one that `replaces` hides all before it.
 */
export async function extendArchive(place: JournalPlace, bundle: Bundle, replaces = false): Promise<number> {
  const { connection, address } = place;
  const { entries, lastSequence } = await readJournal<Bundle>(place, () => true);
  const length = entries[0] ? endOf(entries[0]) : 0;
  if (!replaces && (length !== bundle.first || bundle.entries.length === 0)) return length;
  let lastSubjectSequence = lastSequence;
  for (const { data, headers } of splitToFit(bundle, connection)) {
    const expect = { lastSubjectSequence };
    lastSubjectSequence = (await connection.client.publish(address.subject, data, { headers, expect })).seq;
  }
  return endOf(bundle);
}

export async function readArchiveStream(place: JournalPlace): Promise<ArchiveEntry[]> {
  const { format } = place.connection;
  const { entries: bundles, versions } = await readJournal<Bundle>(place, ({ first }) => first === 0);
  return bundles.flatMap(({ entries }, index) =>
    format.migrateArchive(entries, versions[index] ?? format.version),
  );
}
