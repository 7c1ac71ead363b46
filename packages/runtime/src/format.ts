import { StoredStateError } from './live/errors.ts';

/**
 * Of all that is stored: journals, archives and backups, with the agents' own state in them. Once a version has been
 * released, a change of shape needs the next number, a migration, and a fixture in `test/stored/`.
 */
export const FORMAT_VERSION = 1;

export function refuseNewerFormat(what: string, version: number): void {
  if (version > FORMAT_VERSION) {
    throw new StoredStateError(
      `${what} has format version ${version}, and this release of Parley reads up to version ${FORMAT_VERSION}. ` +
        'Upgrade Parley; nothing has been changed.',
    );
  }
}
