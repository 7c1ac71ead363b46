import { quote, suggest } from '@parley/documents';
import type { Row } from './read-rows.ts';

const MOST_SUGGESTIONS = 5;

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const isSlipFor = (typed: string, meant: string): boolean => suggest(typed, [meant]) !== undefined;

/** Lower is nearer. People type a stop's name, a part of it or the code on its sign as well as its id. */
function distanceTo(typed: string, stop: Row): number {
  const [words, name] = [wordsOf(typed), wordsOf(stop.get('stop_name'))];
  const bare = (text: string) =>
    wordsOf(text)
      .join('')
      .replace(/^0+(?=.)/, '');
  const nameHasAll = (matches: (word: string, part: string) => boolean) =>
    words.every((word) => name.some((part) => matches(word, part)));
  if (words.length === 0) return Infinity;
  if (['stop_id', 'stop_code', 'stop_name'].some((column) => bare(stop.get(column)) === bare(typed)))
    return 0;
  if (nameHasAll((word, part) => part.startsWith(word))) return 1;
  if (isSlipFor(typed, stop.get('stop_id')) || isSlipFor(words.join(''), name.join(''))) return 2;
  return nameHasAll((word, part) => part.startsWith(word) || isSlipFor(word, part)) ? 3 : Infinity;
}

export const describeStop = (stop: Row): string =>
  `${quote(stop.get('stop_id'))} (${quote(stop.get('stop_name')).slice(1, -1)})`;

/** The cause to give for a stop that the feed lacks. Stations come before their platforms. */
export function unknownStop(typed: string, stops: Iterable<Row>): string {
  const near = [...stops]
    .map((stop) => ({ stop, distance: distanceTo(typed, stop) + (stop.get('parent_station') ? 0.5 : 0) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((one, other) => one.distance - other.distance)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ stop }) => describeStop(stop));
  const hint = near.length > 0 ? `did you mean ${near.join(' or ')}?` : 'give a stop_id from stops.txt';
  return `unknown stop ${quote(typed)}; ${hint}`;
}
