import { InputError } from '@parley/documents';
import { MOST_THREADS } from '@parley/kind';
import { MOST_SEED } from '@parley/kind/options';
import * as z from 'zod';

/** What `solve` and `simulate` of the API both take. */
export const runOptions = z.strictObject({
  seed: z.int().min(0).max(MOST_SEED).default(1),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  signal: z.instanceof(AbortSignal).optional(),
});

/** Checks a value from someone's program, which need not have been typed. Throws `InputError`. */
export function readArgument<Value>(place: string, schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ file: place, field: path.join('.'), cause: message })),
  );
}
