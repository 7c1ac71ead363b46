import type { RosterProblem } from '@parley/roster';
import { parseCurtois } from './curtois/parse-curtois.ts';
import { readText } from './read-text.ts';

export interface WardFile {
  readonly name?: string;
  readonly problem: RosterProblem;
}

/** Reads a ward's rostering problem. Bad input of any kind is an `InputError`. */
export async function readWard(path: string, _format?: 'curtois' | 'yaml' | 'json'): Promise<WardFile> {
  return { problem: parseCurtois(path, await readText(path)) };
}
