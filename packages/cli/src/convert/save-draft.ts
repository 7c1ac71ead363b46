import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { anyOf, type Draft, FOLDER, InputError, targetsOf } from '@parley/documents';
import { extensionOf, isAmong, orRefuse, prepareOutFolder } from '@parley/kind';
import type { FORMATS } from '../problem-files.ts';

/** An extension that Parley or one of `formats` writes, or `FOLDER`. */
export function targetOf(out: string, formats: typeof FORMATS): string {
  const target = /[\\/]$/.test(out) ? FOLDER : extensionOf(out).replace(/^\.yml$/, '.yaml');
  const known = targetsOf(formats, ({ extension }) => extension);
  if (target === FOLDER || known.includes(target)) return target;
  throw new InputError(
    `${out}: unknown format; end the name in ${anyOf(known)}, or name a folder for CSV files`,
  );
}

export async function checkOut(out: string, target: string, inputs: readonly string[]): Promise<void> {
  if (await isAmong(out, inputs)) throw new InputError(`${out}: this is the input; name another file`);
  const existing = await stat(out).catch(() => undefined);
  if (existing === undefined) return;
  if (target !== FOLDER && !existing.isFile())
    throw new InputError(`${out}: this is not a plain file; name another`);
  // A table that was left there would become a part of the problem.
  if (target === FOLDER && (await readdir(out).catch(() => [out])).length > 0)
    throw new InputError(`${out}: this exists already; name a new or an empty folder`);
}

async function save(path: string, draft: Draft): Promise<void> {
  if (typeof draft === 'string' || Buffer.isBuffer(draft)) return writeFile(path, draft);
  await mkdir(path);
  for (const [name, content] of Object.entries(draft)) await writeFile(join(path, name), content);
}

/** Puts the first draft without faults at `out`. If there is none, it returns those of the last. */
export async function saveChecked(
  out: string,
  drafts: readonly Draft[],
  faultsIn: (saved: string) => Promise<string[]>,
): Promise<string[]> {
  await prepareOutFolder(dirname(out));
  const partial = join(dirname(out), `.parley-${process.pid}.partial`);
  let faults: string[] = [];
  try {
    for (const draft of drafts) {
      await orRefuse(out, () => save(partial, draft));
      faults = await faultsIn(partial);
      if (faults.length > 0) continue;
      await orRefuse(out, () => rename(partial, out));
      break;
    }
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
  return faults;
}
