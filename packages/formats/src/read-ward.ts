import type { Almanac } from './dates/almanac.ts';
import type { TextOptions } from './encoding.ts';
import { readKind } from './read-problem.ts';
import type { WardFile } from './ward/parse-ward.ts';

/** Reads a ward in the format that its content shows, unless `format` names one. Throws `InputError`. */
export const readWard = (
  path: string,
  format?: 'curtois' | 'yaml' | 'json',
  almanac?: Almanac,
  options: TextOptions = {},
): Promise<WardFile> => readKind('ward', path, { ...options, format, almanac });
