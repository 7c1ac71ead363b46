import type { ArchiveEntry } from '@parley/protocol';
import type { Bundle, Snapshot } from './live/bus.ts';
import { StoredStateError } from './live/errors.ts';
import { toFormat2 } from './live/format-1.ts';

/**
 * From one format to the next. It also runs where no data file is, as in `status` and `restore`, so it leaves
 * `record.state` to the agent's own `migrate`. What it is given has the shape of the older format.
 */
export interface Migration {
  /** With its record, its unsent messages and its account. */
  snapshot?(older: Snapshot): Snapshot;
  /** The archive is never rewritten, so this runs at every reading. */
  archiveEntry?(older: ArchiveEntry): ArchiveEntry;
}

/** How this release writes all that is stored: journals, archives and backups, with the agents' own state in them. */
export class StoredFormat {
  readonly version: number;

  /** The first migration leads from format 1 to 2, the second from 2 to 3. */
  constructor(private readonly migrations: readonly Migration[]) {
    this.version = migrations.length + 1;
  }

  refuseNewer(what: string, version: number): void {
    if (version <= this.version) return;
    throw new StoredStateError(
      `${what} has format version ${version}, and this release of Parley reads up to version ${this.version}. ` +
        'Upgrade Parley; nothing has been changed.',
    );
  }

  migrateArchive(entries: Bundle['entries'], from: number): Bundle['entries'] {
    return this.migrations
      .slice(from - 1)
      .reduce((older, { archiveEntry }) => (archiveEntry ? older.map(archiveEntry) : older), entries);
  }

  migrateSnapshot(stored: Snapshot, from: number): Snapshot {
    const migrated = this.migrations.slice(from - 1).reduce(
      (older, { snapshot }, place) => ({
        ...(snapshot?.(older) ?? older),
        stateMigrationsDue: [...(older.stateMigrationsDue ?? []), from + place],
      }),
      stored,
    );
    const { first, entries } = migrated.bundle;
    return { ...migrated, bundle: { first, entries: this.migrateArchive(entries, from) } };
  }
}

/** Once a format has been released, a change of shape needs a migration here, and fixtures in `test/stored/`. */
export const STORED_FORMAT = new StoredFormat([{ snapshot: toFormat2 }]);

export const FORMAT_VERSION = STORED_FORMAT.version;
