import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CURTOIS, folder, readWard, refusal, save, WARD } from '../../../../test/support/files.ts';

describe.each([
  ['Curtois', CURTOIS],
  ['YAML', WARD],
])('a %s file reads the same', (_, text) => {
  it.each([
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['in UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['in UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('%s', async (_, content) => {
    expect(await readWard(save(content))).toEqual(await readWard(save(text)));
  });
});

describe('a file that holds no text', () => {
  it('is missing', async () => {
    expect(await refusal(readWard(join(folder, 'absent')))).toBe('absent: no such file');
  });

  it('is a folder', async () => {
    save('');
    expect(await refusal(readWard(folder))).toBe(`${folder}: is a folder without CSV files`);
  });

  it.each([
    ['file: the file is empty', ' \n'],
    ['file: the file is empty but for comments', '# nothing yet\n'],
    [
      'file: not a text file in UTF-8 or UTF-16: it holds binary data',
      Buffer.from([137, 80, 78, 71, 0, 0, 200]),
    ],
    [
      'file:10: holds bytes that are not UTF-8 text; save the file as UTF-8',
      Buffer.concat([Buffer.from('\uFEFF'), Buffer.from(WARD, 'latin1')]),
    ],
    ['file: the file is larger than 8 MB', Buffer.alloc(9 * 2 ** 20, 'a')],
  ])('%s', async (message, content) => {
    expect(await refusal(readWard(save(content)))).toBe(message);
  });
});
