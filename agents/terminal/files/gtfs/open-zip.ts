import type { Readable } from 'node:stream';
import { InputError, LIMITS, quote } from '@parley/documents';
import crc from 'crc-32';
import { type Entry, openPromise, type ZipFile } from 'yauzl';

/** Files by their path within the feed. Each call reads the file afresh. */
export interface Archive {
  readonly files: ReadonlyMap<string, () => AsyncIterable<Buffer>>;
  close(): void;
}

const MOST_ENTRIES = 10_000;

/** Timetables pack about 10 to 1, so a large file that packs far better is padding. */
const MOST_PACKING_RATIO = 100;
const BYTES_FREE_OF_RATIO = 8 * 2 ** 20;

function damaged(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'EACCES') return new InputError(`${file}: no permission to read it`);
  const cause = message.includes('too many bytes')
    ? 'the zip is damaged: it unpacks past the size that it declares'
    : `not a zip, or a damaged one: ${quote(message)}`;
  return new InputError({ file, cause });
}

function checkSizes(file: string, entries: readonly Entry[]): void {
  const refuse = (cause: string) => new InputError({ file, cause });
  const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;
  const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (total > LIMITS.feedBytes)
    throw refuse(
      `too large: it unpacks to ${megabytes(total)}, and the limit is ${megabytes(LIMITS.feedBytes)}`,
    );
  for (const { fileName, compressedSize, uncompressedSize } of entries) {
    const limit = Math.max(BYTES_FREE_OF_RATIO, MOST_PACKING_RATIO * compressedSize);
    if (uncompressedSize > limit)
      throw refuse(
        `too large: ${quote(fileName)} unpacks to ${megabytes(uncompressedSize)}, and the limit for its packed size is ${megabytes(limit)}; if it is a real timetable, unpack it and give the folder`,
      );
  }
}

/** yauzl stops at the first byte past the declared size, but leaves the checksum to its caller. */
async function* unpack(file: string, zip: ZipFile, entry: Entry): AsyncIterable<Buffer> {
  if (entry.isEncrypted())
    throw new InputError(`${file}: the zip needs a password; unpack it and give the folder`);
  try {
    let checksum = 0;
    const stream: Readable = await zip.openReadStreamPromise(entry);
    for await (const chunk of stream) {
      checksum = crc.buf(chunk, checksum);
      yield chunk;
    }
    if (checksum >>> 0 !== entry.crc32) throw new Error('wrong checksum');
  } catch (error) {
    throw damaged(`${file}/${entry.fileName}`, error);
  }
}

/** Reads the zip's directory alone. Nothing is ever unpacked to the disk. */
export async function openZip(file: string): Promise<Archive> {
  const zip = await openPromise(file, { autoClose: false, validateEntrySizes: true }).catch((error) => {
    throw damaged(file, error);
  });
  try {
    if (zip.entryCount > MOST_ENTRIES)
      throw new InputError(`${file}: the zip holds more than ${MOST_ENTRIES} files`);
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    checkSizes(file, entries);
    const files = new Map(entries.map((entry) => [entry.fileName, () => unpack(file, zip, entry)]));
    return { files, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw damaged(file, error);
  }
}
