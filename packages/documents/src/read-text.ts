import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { decodeAs, legacyEncodingOf, type TextOptions, wideEncodingOf } from './encoding.ts';
import { InputError } from './input-error.ts';
import { LIMITS } from './limits.ts';

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'no permission to read it'],
]);

export const readText = async (file: string, options: TextOptions = {}): Promise<string> =>
  textOf(file, await readBytes(file), options);

/** The one place where bytes become text: no byte-order mark, and `\n` at the end of each line. */
export function textOf(file: string, bytes: Buffer, options: TextOptions): string {
  const text = decode(file, bytes, options).replace(/\r{1,2}\n|\r/g, '\n');
  if (text.trim() === '') throw new InputError(`${file}: the file is empty`);
  return text;
}

export async function readBytes(file: string): Promise<Buffer> {
  let bytes: Buffer;
  try {
    // A bounded stream, because a pipe or a device has no size to ask for.
    bytes = await buffer(createReadStream(file, { end: LIMITS.fileBytes }));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError({ file, cause: SYSTEM_CAUSES.get(code) ?? `cannot be read (${message})` });
  }
  if (bytes.length <= LIMITS.fileBytes) return bytes;
  throw new InputError(`${file}: the file is larger than ${LIMITS.fileBytes / 2 ** 20} MB`);
}

/** Then the rest is damage, and no code page. */
function isMostlyUtf8(bytes: Buffer, { encoding }: TextOptions): boolean {
  const marks = bytes.toString().replace(/\p{ASCII}+/gu, '');
  const sound = marks.replaceAll('\uFFFD', '');
  return marks.startsWith('\uFEFF') || (encoding === undefined && 2 * sound.length > marks.length);
}

function decode(file: string, bytes: Buffer, options: TextOptions): string {
  const wide = wideEncodingOf(bytes);
  if (wide ? decodeAs(wide, bytes).includes('\0') : bytes.includes(0)) {
    throw new InputError(`${file}: not a text file in UTF-8 or UTF-16: it holds binary data`);
  }
  if (!wide && isUtf8(bytes)) return decodeAs('utf-8', bytes);
  const encoding = wide ?? (isMostlyUtf8(bytes, options) ? 'utf-8' : legacyEncodingOf(file, bytes, options));
  const text = decodeAs(encoding, bytes);
  const damageAt = text.indexOf('\uFFFD');
  if (damageAt < 0) return text;
  const line = text.slice(0, damageAt).split('\n').length;
  const cause = `holds bytes that are not ${encoding.toUpperCase()} text; save the file as UTF-8`;
  throw new InputError({ file, line, cause });
}
