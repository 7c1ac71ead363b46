import type { Dates, TextOptions } from '@parley/documents';
import type { WardFile } from '../../../../agents/ward/files/yaml/parse-ward.ts';
import { readKind } from './read-problem.ts';

/** Reads a ward in the format that its content shows, unless `format` names one. Throws `InputError`. */
export const readWard = (
  path: string,
  format?: 'curtois' | 'yaml' | 'json',
  dates?: Dates,
  options: TextOptions = {},
): Promise<WardFile> => readKind('ward', path, { ...options, format, dates });
