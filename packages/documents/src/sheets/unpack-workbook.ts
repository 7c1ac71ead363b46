import { buffer } from 'node:stream/consumers';
import crc from 'crc-32';
import { fromBufferPromise } from 'yauzl';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';

const MOST_PARTS = 5000;

const SAVE_AS = 'save it as .xlsx or CSV';

/** The XML parts of a workbook by their paths. The spreadsheet library checks neither sizes nor checksums. */
export async function unpackWorkbook(file: string, bytes: Buffer): Promise<Map<string, string>> {
  const refuse = (cause: string) => new InputError({ file, cause });
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > MOST_PARTS) throw refuse(`not a workbook: a zip of more than ${MOST_PARTS} files`);
  const parts = new Map<string, string>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    const { fileName } = entry;
    if (entry.isEncrypted()) throw refuse('needs a password; save a copy without one');
    if (fileName === 'content.xml') throw refuse(`an OpenDocument file (.ods); ${SAVE_AS}`);
    if (fileName === 'xl/workbook.bin') throw refuse(`a binary workbook (.xlsb); ${SAVE_AS}`);
    if (!/^xl\/.*\.(xml|rels)$/.test(fileName)) continue;
    size += entry.uncompressedSize;
    if (size > LIMITS.workbookBytes)
      throw refuse(`too large: it unpacks to more than ${LIMITS.workbookBytes / 2 ** 20} MB`);
    const content = await buffer(await zip.openReadStreamPromise(entry));
    if (crc.buf(content) >>> 0 !== entry.crc32) throw new Error('wrong checksum');
    parts.set(fileName, content.toString());
  }
  if (!parts.has('xl/workbook.xml')) throw refuse('a zip, but not an .xlsx workbook');
  return parts;
}
