import { legacyEncodingOf, type TextOptions, wideEncodingOf } from '@parley/documents';

/** Enough of a table's names to tell its code page by. */
const MOST_SAMPLE_LENGTH = 2 ** 20;

function linesIn(chunk: Buffer): number {
  let count = 0;
  for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) count++;
  return count;
}

/** Reads to the end even when the answer is known, so that damage shows before any row is believed. */
export async function encodingOf(
  file: string,
  chunks: AsyncIterable<Buffer>,
  options: TextOptions,
): Promise<string> {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const fitsUtf8 = (chunk?: Buffer) => {
    try {
      strict.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  let encoding: string | undefined;
  let isLegacy = false;
  let [sample, firstLine] = ['', 1];
  for await (const chunk of chunks) {
    encoding ??= wideEncodingOf(chunk) ?? 'utf-8';
    if (encoding !== 'utf-8') continue;
    isLegacy ||= !fitsUtf8(chunk);
    if (!isLegacy) firstLine += linesIn(chunk);
    else if (sample.length < MOST_SAMPLE_LENGTH) sample += chunk.toString('latin1');
  }
  if (!isLegacy && fitsUtf8()) return encoding ?? 'utf-8';
  return legacyEncodingOf(file, Buffer.from(sample, 'latin1'), options, firstLine);
}

export async function* decode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncIterable<string> {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some releases of Node 20 decode Windows-1252 as Latin-1.
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}
