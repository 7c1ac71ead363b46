import type { PlainRecord } from '../document/shape.ts';
import { InputError } from '../input-error.ts';
import type { ProblemFile } from '../problems/problem-format.ts';
import { readSource } from '../problems/read-problem.ts';
import { readSheetsOrText } from '../sheets/read-sheets.ts';
import { type Draft, documentOf, draftsOf, inputsOf, type Move } from './conversion.ts';
import { editedYaml } from './edited-yaml.ts';

/** A problem that is to be written elsewhere with changes. */
interface Revision {
  readonly kind: string;
  readonly file: ProblemFile;
  /** As `convert` would write it. */
  readonly document: PlainRecord;
  readonly inputs: readonly string[];
  /** Ways to write the changed document, and what the writer should be told of them. */
  draftsOf(changed: PlainRecord): Promise<{ drafts: readonly Draft[]; notices: string[] }>;
  /** Why a draft that was saved beside its destination does not read back. */
  faultsIn(saved: string): Promise<string[]>;
}

const REWRITTEN =
  'It is written afresh: comments, formatting and whatever Parley does not read are left out.';

/** Reads the problem at `path`, to be written at `out` as `target`. Throws `InputError`. */
export async function revisionOf(move: Move, target: string): Promise<Revision> {
  const { path, out, formats } = move;
  const { format, ...source } = await readSource(path, formats, move);
  const quiet = { ...move, notify() {} };
  return {
    kind: format.kind,
    file: source.file,
    document: await documentOf(format, source, move),
    inputs: await inputsOf(format, source.file, path),
    async draftsOf(changed) {
      const text = target === '.yaml' && source.root ? await readSheetsOrText(path, quiet) : undefined;
      const edited = typeof text === 'string' ? editedYaml(text, changed, format.layout.shape) : undefined;
      if (edited) return { drafts: [edited], notices: [] };
      return { drafts: await draftsOf(changed, format, out, target), notices: [REWRITTEN] };
    },
    async faultsIn(saved) {
      try {
        await readSource(saved, formats, { notify() {} });
        return [];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [error.message.replaceAll(saved, out)];
      }
    },
  };
}
