export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The first place in the stack that is not Node's or V8's own. */
const originOf = (error: unknown): string | undefined =>
  error instanceof Error ? /^\s+(at .*(?:file:|[( ]\/|:\\).*)$/m.exec(error.stack ?? '')?.[1] : undefined;

/** `fault` follows the function's name in a message. */
export type Attempted = { readonly answer: unknown } | { readonly fault: string };

/** Calls someone's function. A failure becomes text, which can also leave a solver thread. */
export function attempt(call: () => unknown): Attempted {
  try {
    return { answer: call() };
  } catch (error) {
    return { fault: `threw: ${[messageOf(error), originOf(error) ?? []].flat().join(', ')}` };
  }
}
