import { distance } from 'fastest-levenshtein';
import { quote } from './input-error.ts';

const MAX_NAMES_LISTED = 14;

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let nearest: string | undefined;
  let fewestEdits = Math.min(3, Math.floor((typed.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    const edits = countEdits(typed, candidate.toLowerCase());
    if (edits < fewestEdits) [nearest, fewestEdits] = [candidate, edits];
  }
  return nearest;
}

/** The cause to give for a name that is not among `known`: with the nearest one, or else the choices. */
export function unknownName(what: string, name: string, known: Iterable<string>): string {
  return `unknown ${what} ${quote(name)}${hint(name, [...known])}`;
}

const wordsOf = (name: string): string[] =>
  name.split(/(?=\p{Lu})|[\s_-]+/u).map((word) => word.slice(0, 4).toLowerCase());

/** The candidate that has most of a name's words in any order, as `maxWeeklyHours` has those of `maxHoursPerWeek`. */
function withSameWords(name: string, known: readonly string[]): string | undefined {
  const typed = wordsOf(name);
  return known
    .filter(
      (candidate) =>
        wordsOf(candidate).length > 1 && wordsOf(candidate).every((word) => typed.includes(word)),
    )
    .sort((one, other) => wordsOf(other).length - wordsOf(one).length)[0];
}

export function hint(name: string, known: readonly string[]): string {
  const nearest =
    suggest(name, known) ?? (known.length > MAX_NAMES_LISTED ? withSameWords(name, known) : undefined);
  if (nearest !== undefined) return `; did you mean ${quote(nearest)}?`;
  if (known.length === 0 || known.length > MAX_NAMES_LISTED) return '';
  return `; expected ${known.length > 1 ? 'one of ' : ''}${known.map(quote).join(', ')}`;
}

/** Levenshtein's distance, except that two swapped letters are one slip. */
function countEdits(typed: string, candidate: string): number {
  if (Math.abs(typed.length - candidate.length) > 3) return Number.POSITIVE_INFINITY;
  const edits = distance(typed, candidate);
  const letters = (text: string) => [...text].sort().join('');
  return edits === 2 && letters(typed) === letters(candidate) ? 1 : edits;
}

/** Like `hint`, but it never lists the choices. */
export function didYouMean(name: string, known: readonly (string | { readonly id: string })[]): string {
  const ids = known.map((each) => (typeof each === 'string' ? each : each.id));
  const near = suggest(name, ids);
  return near === undefined ? '' : `; did you mean "${near}"?`;
}
