import { parseCurtois } from './curtois/parse-curtois.ts';
import { looksLikeCurtois } from './curtois/sections.ts';
import type { Almanac } from './dates/almanac.ts';
import { Field } from './document/field.ts';
import { InputError } from './input-error.ts';
import { readText } from './read-text.ts';
import { parseWard, type WardFile } from './ward/parse-ward.ts';

/** Reads a ward in the format that its content shows, unless `format` names one. Throws `InputError`. */
export async function readWard(
  path: string,
  format?: 'curtois' | 'yaml' | 'json',
  almanac?: Almanac,
): Promise<WardFile> {
  const text = await readText(path);
  if (format === 'curtois' || (format === undefined && looksLikeCurtois(text))) {
    return { problem: parseCurtois(path, text) };
  }
  if (format === 'json' && !text.trimStart().startsWith('{')) {
    throw new InputError([{ file: path, cause: 'not a JSON ward file: it does not start with "{"' }]);
  }
  return parseWard(Field.root(path, text), almanac);
}
