import { suggest } from '@parley/documents';

/** The end of a message about an unknown name. */
export function hint(name: string, known: readonly string[]): string {
  const near = suggest(name, known);
  return near === undefined ? '' : `; did you mean "${near}"?`;
}
