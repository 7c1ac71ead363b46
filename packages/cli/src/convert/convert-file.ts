import { conversionOf, InputError, type ReadOptions } from '@parley/documents';
import { FORMATS } from '../problem-files.ts';
import { checkOut, saveChecked, targetOf } from './save-draft.ts';

const MOST_LOSSES_SHOWN = 20;

/** Puts a file at `out` only once it has read back as the same problem. Throws `InputError`. */
export async function convertFile(path: string, out: string, options: ReadOptions = {}): Promise<void> {
  const target = targetOf(out, FORMATS);
  const { inputs, drafts, lostIn } = await conversionOf({ ...options, path, out, formats: FORMATS }, target);
  await checkOut(out, target, inputs);
  const losses = await saveChecked(out, drafts, lostIn);
  if (losses.length === 0) return;
  const shown = losses.slice(0, MOST_LOSSES_SHOWN).map((loss) => `\n  ${loss}`);
  throw new InputError(
    `${out}: not written, since this format cannot hold all of ${path}. These would be lost:${shown.join('')}`,
  );
}
