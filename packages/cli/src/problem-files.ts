import { basename, extname } from 'node:path';
import {
  type PlanOptions,
  type ProblemFile,
  type ProblemFormat,
  type ReadOptions,
  readAnyPlan,
  readSource,
} from '@parley/documents';
import type { FileCommands, Planned } from '@parley/kind/file-commands';
import { KINDS } from './kinds.ts';

/** Of every kind that has a file of its own. */
export const FILE_COMMANDS = Object.values(KINDS).flatMap(({ commands }) => commands ?? []);
export const FORMATS = FILE_COMMANDS.map(({ format }) => format);

/** A problem of any kind. */
export interface KnownFile extends ProblemFile {
  readonly kind: string;
}

export function commandsFor({ kind }: Pick<KnownFile, 'kind'>): FileCommands {
  const commands = FILE_COMMANDS.find(({ format }) => format.kind === kind);
  if (!commands) throw new TypeError(`no kind has files of kind "${kind}"`);
  return commands;
}

/** Reads whichever problem the file or folder holds. Throws `InputError`, as do the next two. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<KnownFile> {
  const { format, file } = await readSource(path, FORMATS, options);
  return { kind: format.kind, ...file };
}

export const readAs = async <File extends ProblemFile>(
  expected: ProblemFormat<File>,
  path: string,
  options: ReadOptions = {},
): Promise<File> => (await readSource(path, FORMATS, options, expected)).file as File;

export const readPlan = (file: KnownFile, path: string, options: PlanOptions = {}): Promise<object> =>
  readAnyPlan({ ...options, path, file, format: commandsFor(file).format, formats: FORMATS });

export const stemOf = (path: string): string => basename(path, extname(path));

/** A department is most often named as its data file is. */
export async function readPlanned(
  file: KnownFile,
  path: string,
  planPath: string,
  options: PlanOptions,
): Promise<Planned<KnownFile>> {
  return { ...file, plan: await readPlan(file, planPath, { ...options, likelyAgent: stemOf(path) }) };
}
