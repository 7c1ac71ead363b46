import { anyOf, InputError, tableFilesIn } from '@parley/documents';
import { extensionOf, prepareFile, writeJson } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { commandsFor, type KnownFile, stemOf } from '../problem-files.ts';

export const USUAL_EXTENSIONS = ['.json', '.xlsx', '.csv'];

/** Checks `out` before the work starts, and returns what writes a plan for the data file at `path` there. */
export async function prepareOut(
  out: string,
  path: string,
  file: KnownFile,
  otherInputs: readonly string[] = [],
): Promise<(planned: Planned) => Promise<void>> {
  const { format, writer } = commandsFor(file);
  const extension = extensionOf(out) || '.json';
  const choices = [...USUAL_EXTENSIONS, ...writer.ownFormats.map((own) => own.extension)];
  if (!choices.includes(extension))
    throw new InputError(
      `${out}: a ${file.kind}'s plan is written under a name that ends in ${anyOf(choices)}`,
    );
  const title = file.name ?? stemOf(path);
  const inputs = [
    path,
    ...otherInputs,
    ...((await tableFilesIn(path)) ?? []),
    ...(format.inputsOf?.(file) ?? []),
  ];
  const write = extension === '.json' ? undefined : await writer.prepare(out, file, { path, title, inputs });
  await prepareFile(out, inputs);
  return write ?? (({ plan }) => writeJson(out, writer.asJson?.(plan, title) ?? plan));
}
