import { beginsReading, type Entry } from '../live/bus.ts';
import { latestOf } from '../live/recover.ts';
import { type JournalPlace, readJournal } from './read-journal.ts';

/** The end of a journal in the present format. Every start writes a snapshot, so all after one has its format. */
export async function readEntries(
  place: JournalPlace,
  from: 'snapshot' | 'account',
): Promise<{ entries: Entry[]; lastSequence: number }> {
  const { format } = place.connection;
  const stored = await readJournal<Entry>(place, (entry) => beginsReading(entry, from));
  const [version = format.version] = stored.versions;
  if (version === format.version) return stored;
  if (from === 'account') return readEntries(place, 'snapshot');
  // Patches fit only the shape that they were made for, so they are replayed first.
  const latest = latestOf(place.agent, stored.entries);
  return { ...stored, entries: latest ? [format.migrateSnapshot(latest, version)] : [] };
}
