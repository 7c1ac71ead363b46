/** One thing wrong with a file, and where it is. */
export interface Fault {
  readonly file: string;
  readonly line?: number;
  readonly field?: string;
  readonly cause: string;
}

const MAX_FAULTS_SHOWN = 10;
const MAX_QUOTED_LENGTH = 70;

/** Input that the user has to correct. The message is complete: one line for each fault. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(faults: string | Fault | readonly Fault[]) {
    super(typeof faults === 'string' ? faults : summarise([faults].flat()));
  }
}

/** Shows a user's text in a message, shortened and with control characters made visible. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

/** Such as "a, b or c". */
export const anyOf = (items: readonly string[]): string =>
  [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' or ');

export const inOrder = (id: string, cause: string): string => `order ${quote(id)}: ${cause}`;

function summarise(faults: readonly Fault[]): string {
  const inFileOrder = faults.toSorted((one, other) => (one.line ?? 0) - (other.line ?? 0));
  const lines = [...new Set(inFileOrder.map(describe))];
  const shown = lines.slice(0, MAX_FAULTS_SHOWN);
  return (lines.length > shown.length ? [...shown, '… and more'] : shown).join('\n');
}

function describe({ file, line, field, cause }: Fault): string {
  return [line === undefined ? file : `${file}:${line}`, field, cause].filter(Boolean).join(': ');
}
