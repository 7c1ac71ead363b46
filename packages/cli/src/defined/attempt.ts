export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The first place in the stack that is not Node's or V8's own. */
const originOf = (error: unknown): string | undefined =>
  error instanceof Error ? /^\s+(at .*(?:file:|[( ]\/|:\\).*)$/m.exec(error.stack ?? '')?.[1] : undefined;

export type Attempted = { readonly answer: unknown } | { readonly thrown: string };

/** Calls someone's function. A failure becomes text, which can also leave a solver thread. */
export function attempt(call: () => unknown): Attempted {
  try {
    return { answer: call() };
  } catch (error) {
    return { thrown: [messageOf(error), originOf(error) ?? []].flat().join(', ') };
  }
}
