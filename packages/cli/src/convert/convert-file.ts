import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  anyOf,
  conversionOf,
  type Draft,
  FOLDER,
  InputError,
  type ReadOptions,
  targetsOf,
} from '@parley/documents';
import { extensionOf, isAmong, orRefuse, prepareOutFolder } from '@parley/kind';
import { FORMATS } from '../problem-files.ts';

const MOST_LOSSES_SHOWN = 20;

function targetOf(out: string): string {
  const target = /[\\/]$/.test(out) ? FOLDER : extensionOf(out).replace(/^\.yml$/, '.yaml');
  const known = targetsOf(FORMATS, ({ extension }) => extension);
  if (target === FOLDER || known.includes(target)) return target;
  throw new InputError(
    `${out}: unknown format; end the name in ${anyOf(known)}, or name a folder for CSV files`,
  );
}

async function checkOut(out: string, target: string, inputs: readonly string[]): Promise<void> {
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

/** Puts a file at `out` only once it has read back as the same problem. Throws `InputError`. */
export async function convertFile(path: string, out: string, options: ReadOptions = {}): Promise<void> {
  const target = targetOf(out);
  const { inputs, drafts, lostIn } = await conversionOf({ ...options, path, out, formats: FORMATS }, target);
  await checkOut(out, target, inputs);
  await prepareOutFolder(dirname(out));
  const partial = join(dirname(out), `.parley-${process.pid}.partial`);
  let losses: string[] = [];
  try {
    for (const draft of drafts) {
      await orRefuse(out, () => save(partial, draft));
      losses = await lostIn(partial);
      if (losses.length === 0) return await orRefuse(out, () => rename(partial, out));
    }
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
  const shown = losses.slice(0, MOST_LOSSES_SHOWN).map((loss) => `\n  ${loss}`);
  throw new InputError(
    `${out}: not written, since this format cannot hold all of ${path}. These would be lost:${shown.join('')}`,
  );
}
