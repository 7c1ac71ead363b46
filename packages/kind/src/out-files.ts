import { access, constants, mkdir, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { InputError, type PlanTable, planCsv, planWorkbook, tableTab } from '@parley/documents';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EEXIST: 'a file is in the way of the folder',
  ENOTDIR: 'a file is in the way of the folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export async function orRefuse(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: cannot write there: ${CAUSES[code] ?? message}`);
  }
}

/** Called before the work starts, so that a long run does not end on a path that cannot be written. */
export const prepareOutFolder = (folder: string): Promise<void> =>
  orRefuse(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });

export const extensionOf = (path: string): string => extname(path).toLowerCase();

const statOf = (path: string) => stat(path).catch(() => undefined);

/** Under any of its names. */
export async function isAmong(path: string, others: readonly string[]): Promise<boolean> {
  const [own, ...found] = await Promise.all([path, ...others].map(statOf));
  return own !== undefined && found.some((other) => own.ino === other?.ino && own.dev === other.dev);
}

/** Refuses a folder, and any of the files that the result is made from. */
export async function prepareFile(path: string, inputs: readonly string[]): Promise<void> {
  if ((await statOf(path))?.isDirectory())
    throw new InputError(`${path}: this is a folder; --out needs a file name`);
  if (await isAmong(path, inputs)) {
    throw new InputError(`${path}: this is the input file; the plan would overwrite it`);
  }
  await prepareOutFolder(dirname(path));
}

/** By way of a second file, so that a failed write leaves an earlier plan whole. */
export const writeWhole = (path: string, content: string | Uint8Array, mode?: number): Promise<void> =>
  orRefuse(path, async () => {
    const existing = await statOf(path);
    if (existing && !existing.isFile()) return writeFile(path, content);
    const partial = `${path}.${process.pid}.partial`;
    await writeFile(partial, content, { mode });
    await rename(partial, path);
  });

export const writeJson = (path: string, document: unknown): Promise<void> =>
  writeWhole(path, `${JSON.stringify(document, null, 2)}\n`);

/** By the path's extension: the first table as CSV, or all as a workbook. */
export const writeTables = async (
  path: string,
  tables: readonly [PlanTable, ...PlanTable[]],
): Promise<void> =>
  writeWhole(
    path,
    extensionOf(path) === '.csv' ? planCsv(tables[0]) : await planWorkbook(tables.map(tableTab)),
  );
