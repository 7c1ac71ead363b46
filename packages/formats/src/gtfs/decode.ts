/** UTF-16 shows by its mark or by the zero half of its first character. */
function wideEncodingOf([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

/** Reads to the end even when the answer is known, so that damage shows before any row is believed. */
export async function encodingOf(chunks: AsyncIterable<Buffer>): Promise<string> {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const isUtf8 = (chunk?: Buffer) => {
    try {
      strict.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  let encoding: string | undefined;
  for await (const chunk of chunks) {
    encoding ??= wideEncodingOf(chunk) ?? 'utf-8';
    if (encoding === 'utf-8' && !isUtf8(chunk)) encoding = 'windows-1252';
  }
  return encoding === 'utf-8' && !isUtf8() ? 'windows-1252' : (encoding ?? 'utf-8');
}

export async function* decode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncIterable<string> {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some releases of Node 20 decode Windows-1252 as Latin-1.
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}
