import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError } from './input-error.ts';
import { LIMITS } from './limits.ts';

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'no permission to read it'],
]);

/** The one place where bytes become text: no byte-order mark, and `\n` at the end of each line. */
export async function readText(file: string): Promise<string> {
  const text = decode(file, await readBytes(file)).replace(/\r{1,2}\n|\r/g, '\n');
  if (text.trim() === '') throw new InputError([{ file, cause: 'the file is empty' }]);
  return text;
}

async function readBytes(file: string): Promise<Buffer> {
  let bytes: Buffer;
  try {
    // A bounded stream, because a pipe or a device has no size to ask for.
    bytes = await buffer(createReadStream(file, { end: LIMITS.fileBytes }));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError([{ file, cause: SYSTEM_CAUSES.get(code) ?? `cannot be read (${message})` }]);
  }
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw new InputError([{ file, cause: `the file is larger than ${LIMITS.fileBytes / 2 ** 20} MB` }]);
}

function decode(file: string, bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) {
    throw new InputError([{ file, cause: 'not a text file in UTF-8 or UTF-16: it holds binary data' }]);
  }
  const damageAt = text.indexOf('\uFFFD');
  if (encoding === 'utf-8' ? isUtf8(bytes) : damageAt < 0) return text;
  // Nothing in a file says which legacy code page it uses, and a guess would garble names.
  const line = text.slice(0, damageAt).split('\n').length;
  const cause = `holds bytes that are not ${encoding.toUpperCase()} text; save the file as UTF-8`;
  throw new InputError([{ file, line, cause }]);
}

/** Without a byte-order mark, UTF-16 shows by the zero half of its first character. */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
