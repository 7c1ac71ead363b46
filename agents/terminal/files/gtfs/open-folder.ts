import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, LIMITS } from '@parley/documents';
import type { Archive } from './open-zip.ts';

export function unreadable(file: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause =
    code === 'ENOENT' || code === 'ENOTDIR' ? 'no such file or folder' : `cannot be read (${message})`;
  return new InputError({ file, cause });
}

async function* chunksOf(file: string): AsyncIterable<Buffer> {
  const stream = createReadStream(file, { end: LIMITS.feedBytes });
  try {
    yield* stream;
  } catch (error) {
    throw unreadable(file, error);
  }
  if (stream.bytesRead > LIMITS.feedBytes)
    throw new InputError(`${file}: the file is larger than ${LIMITS.feedBytes / 2 ** 20} MB`);
}

/** The folder's own files and those one level down. */
export async function openFolder(folder: string): Promise<Archive> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw unreadable(folder, error);
  });
  const paths = entries.map(({ name }) => name);
  for (const { name } of entries.filter((entry) => entry.isDirectory())) {
    const inner = await readdir(join(folder, name)).catch(() => []);
    paths.push(...inner.map((file) => `${name}/${file}`));
  }
  return { files: new Map(paths.map((path) => [path, () => chunksOf(join(folder, path))])), close() {} };
}
