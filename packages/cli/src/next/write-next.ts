import { stat } from 'node:fs/promises';
import { FOLDER, InputError, type ReadOptions, revisionOf } from '@parley/documents';
import type { NextPeriod } from '@parley/kind/file-commands';
import { checkOut, saveChecked, targetOf } from '../convert/save-draft.ts';
import { commandsFor, FORMATS } from '../problem-files.ts';

/** Writes the file at `path` again at `out`, longer by so many days or else by one period. Throws `InputError`. */
export async function writeNext(
  path: string,
  out: string,
  days: number | undefined,
  options: ReadOptions = {},
): Promise<Omit<NextPeriod, 'document'>> {
  const target = targetOf(out, []);
  const revision = await revisionOf({ ...options, path, out, formats: FORMATS }, target);
  const { kind, file, document, inputs } = revision;
  const commands = commandsFor({ kind });
  if (!commands.nextPeriod)
    throw new InputError(`${path}: a ${kind} has no periods; edit this file, and give it to "parley apply"`);
  await checkOut(out, target, inputs);
  // It may hold a planner's edits.
  if (target !== FOLDER && (await stat(out).catch(() => undefined)))
    throw new InputError(`${out}: this exists already; name a new file`);

  const next = await commands.nextPeriod(file, document, { path, out, days });
  const { drafts, notices } = await revision.draftsOf(next.document);
  const [fault] = await saveChecked(out, drafts, revision.faultsIn);
  if (fault) throw new InputError(`${out}: not written, since the longer ${kind} would be refused: ${fault}`);
  return { summary: next.summary, notices: [...next.notices, ...notices] };
}
