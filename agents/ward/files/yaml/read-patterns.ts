import { type Field, unknownWeekday, weekdayOf } from '@parley/documents';
import type { Pattern, PatternDay } from '../../model/index.ts';
import type { Declared } from './declared.ts';
import type { RuleEntries } from './schema.ts';

const WORDS = new Map<string, PatternDay>([
  ['any', 'work'],
  ['off', 'off'],
]);

/** A shift's id wins over the words `any` and `off`. */
function readDay(field: Field, ids: readonly string[] | null, { shifts }: Declared): PatternDay {
  if (ids === null) return 'off';
  const [only = ''] = ids;
  const isAlone = ids.length === 1;
  const word = isAlone && !shifts.has(only) ? WORDS.get(only.toLowerCase()) : undefined;
  const known = new Set([...shifts.keys(), ...(isAlone ? WORDS.keys() : [])]);
  return word ?? ids.map((id, position) => field.at(position).reference('shift', id, known));
}

export function readPatterns(field: Field, { unwanted = [] }: RuleEntries, declared: Declared): Pattern[] {
  return unwanted.map(({ pattern, from, weight }, row) => {
    const days = pattern.map((ids, position) => readDay(field.at(row, 'pattern', position), ids, declared));
    if (from === undefined) return { days, weight };
    if (weekdayOf(from) < 0) field.at(row, 'from').refuse(unknownWeekday(from));
    return { days, weekday: weekdayOf(from), weight };
  });
}
