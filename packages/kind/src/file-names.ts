import { createHash } from 'node:crypto';

/** Two names and an extension stay within the 255 bytes that file systems allow. */
const MOST_BYTES = 100;

const markOf = (id: string): string => createHash('sha256').update(id).digest('hex').slice(0, 8);

function shortened(name: string, id: string): string {
  if (Buffer.byteLength(name) <= MOST_BYTES) return name;
  return `${[...name].slice(0, MOST_BYTES / 5).join('')}~${markOf(id)}`;
}

/** An id is the user's text, and must not become a path. */
export const fileNameOf = (id: string): string =>
  shortened(
    id.replace(/[^\p{L}\p{N}_-]/gu, (mark) => Buffer.from(mark).toString('hex').replace(/../g, '%$&')),
    id,
  );

/** Readable names for people's files, which differ even where the file system ignores letter case. */
export function personalNames(ids: readonly string[]): string[] {
  const names = ids.map((id) => shortened(id.normalize().replace(/[^\p{L}\p{M}\p{N}-]+/gu, '_'), id));
  const keys = names.map((name) => name.toUpperCase().toLowerCase());
  return names.map((name, place) => {
    const key = keys[place] ?? '';
    return keys.indexOf(key) === keys.lastIndexOf(key) ? name : `${name}~${markOf(ids[place] ?? '')}`;
  });
}
