/** Why an event does not fit a department's data. */
export interface EventFault {
  readonly field: string;
  readonly cause: string;
  /** For an unknown name: it, and the names that exist. */
  readonly unknown?: { readonly name: string; readonly known: readonly string[] };
}

/** Null if the name is known. */
export function nameFault(
  field: string,
  name: string,
  known: readonly string[],
  complaint = `unknown ${field}`,
): EventFault | null {
  return known.includes(name) ? null : { field, cause: `${complaint} "${name}"`, unknown: { name, known } };
}
