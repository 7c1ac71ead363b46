/** Of some hard rules: a plan keeps them all, none can, or the search found none and nothing proves it. */
export type Finding = 'kept' | 'impossible' | 'unknown';

export interface Narrowed<Rule> {
  readonly rules: readonly Rule[];
  /** No plan can keep them all. Otherwise the search has only failed to find one. */
  readonly proven: boolean;
  /** Without any one of them, a plan was found for the rest. */
  readonly minimal: boolean;
}

interface Options<Rule> {
  readonly deadlineMs?: number;
  /** Rules of one group are first dropped together, which takes fewer trials. */
  readonly groupOf?: (rule: Rule) => unknown;
}

/**
 * Chinneck's deletion filter: drops halves, quarters and at last single rules while the rest still clash. A
 * proof is never given up for a smaller set without one. Null if a plan keeps all the rules.
 */
export async function narrowClash<Rule>(
  all: readonly Rule[],
  judge: (rules: readonly Rule[]) => Finding | Promise<Finding>,
  { deadlineMs = Infinity, groupOf }: Options<Rule>,
): Promise<Narrowed<Rule> | null> {
  let [rules, finding, minimal] = [all, await judge(all), false];
  if (finding === 'kept') return null;
  for (const keyOf of [...(groupOf ? [groupOf] : []), (rule: Rule) => rule]) {
    const keys = [...new Set<unknown>(rules.map(keyOf))];
    for (let size = Math.max(2, keys.length); size > 1; ) {
      size = Math.ceil(size / 2);
      minimal = true;
      for (let first = 0; first < keys.length; ) {
        if (Date.now() >= deadlineMs) return { rules, proven: finding === 'impossible', minimal: false };
        const dropped = new Set(keys.slice(first, first + size));
        const rest = rules.filter((rule) => !dropped.has(keyOf(rule)));
        const found = await judge(rest);
        if (found === 'impossible' || found === finding) {
          [rules, finding] = [rest, found];
          keys.splice(first, size);
        } else {
          minimal &&= found === 'kept';
          first += size;
        }
      }
    }
  }
  return { rules, proven: finding === 'impossible', minimal };
}
