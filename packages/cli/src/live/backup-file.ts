import { readFile } from 'node:fs/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '@parley/documents';
import { type Backup, FORMAT_VERSION, migrateBackup, STORED_FORMAT } from '@parley/runtime';
import * as z from 'zod';

const KIND = 'parley-backup';
/** Node holds no longer text. */
const MOST_UNPACKED_BYTES = 500 * 1024 * 1024;

export interface BackupFile extends Backup {
  readonly system: string;
}

const heading = z.object({ kind: z.literal(KIND), format: z.int().positive() });

const agent = z.object({
  id: z.string(),
  snapshot: z.object({ record: z.object({ archived: z.int() }) }),
  archive: z.array(z.unknown()),
});

/** The checksum of gzip vouches for the rest. */
const outline = z.object({ system: z.string(), takenAtMs: z.number(), agents: z.array(agent).min(1) });

export const packBackup = (backup: BackupFile): Buffer =>
  gzipSync(JSON.stringify({ kind: KIND, format: FORMAT_VERSION, ...backup }));

function unpack(bytes: Buffer): unknown {
  try {
    return JSON.parse(gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES }).toString());
  } catch {
    return undefined;
  }
}

export async function readBackup(path: string): Promise<BackupFile> {
  const bytes = await readFile(path).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new InputError(`${path}: cannot read it: ${code === 'ENOENT' ? 'there is no such file' : message}`);
  });
  const content = unpack(bytes);
  STORED_FORMAT.refuseNewer(path, heading.safeParse(content).data?.format ?? 0);
  const { data } = heading.and(outline).safeParse(content);
  if (data) return { ...migrateBackup(content as Backup, data.format, STORED_FORMAT), system: data.system };
  throw new InputError(`${path}: this is not a backup from parley backup, or it is damaged or cut short`);
}
