import { quote } from './input-error.ts';

/** For names that a file never declares. "saw" and "Saw" would otherwise become two machines, in silence. */
export class Spellings {
  readonly #firsts = new Map<string, string>();
  readonly #seen = new Set<string>();

  /** Says so the first time that a name turns out to be another spelling of an earlier one. */
  faultIn(name: string): string | undefined {
    if (this.#seen.has(name)) return undefined;
    this.#seen.add(name);
    const key = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const first = this.#firsts.get(key);
    if (first === undefined) this.#firsts.set(key, name);
    return (
      first && `${quote(name)} looks like ${quote(first)} further up; spell them alike, or clearly apart`
    );
  }
}
