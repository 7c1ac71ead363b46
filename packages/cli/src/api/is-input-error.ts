import { InputError } from '@parley/documents';

/** Whether a file, an option or a kind's definition is at fault. The message then names the place and the cause. */
export function isInputError(error: unknown): error is Error {
  return error instanceof InputError;
}
