import type { Origin } from './document/tree.ts';
import type { Notify } from './encoding.ts';
import { quote } from './input-error.ts';
import { indexBy } from './names.ts';

const folded = (name: string): string =>
  name.normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ').replace(/\.$/, '');

/** Gives the id that a reference means, whatever its case and spacing; or the reference itself, if none or several. */
export function spellerOf(ids: Iterable<string>): (name: string) => string {
  const exact = new Set(ids);
  const byFolded = indexBy([...exact], folded);
  return (name) => (exact.has(name) ? name : (byFolded.get(folded(name)) ?? name));
}

/** Gives each name as it was first spelt, and tells of the first that it changes. */
export function firstSpellings(notify: Notify): (name: string, place: Origin) => string {
  const firsts = new Map<string, string>();
  let hasTold = false;
  return (name, { file, line }) => {
    const first = firsts.get(folded(name)) ?? name.trim();
    firsts.set(folded(name), first);
    if (first !== name && !hasTold) notify(`${file}:${line}: ${quote(name)} is taken for ${quote(first)}`);
    hasTold ||= first !== name;
    return first;
  };
}

/** For names that a file never declares. "saw" and "Saw" would otherwise become two machines, in silence. */
export class Spellings {
  readonly #firsts = new Map<string, string>();
  readonly #seen = new Set<string>();

  /** Says so the first time that a name turns out to be another spelling of an earlier one. */
  faultIn(name: string): string | undefined {
    if (this.#seen.has(name)) return undefined;
    this.#seen.add(name);
    const key = folded(name);
    const first = this.#firsts.get(key);
    if (first === undefined) this.#firsts.set(key, name);
    return (
      first && `${quote(name)} looks like ${quote(first)} further up; spell them alike, or clearly apart`
    );
  }
}
