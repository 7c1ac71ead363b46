import { folded } from '@parley/documents';

const LANGUAGES =
  'en de fr es it pt nl pl cs sk sl hr sr-Latn hu ro bg ru uk el tr sv da nb fi et lv lt id'.split(' ');

const plain = (word: string): string =>
  folded(word)
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '');

/** A name may be that of two months: `listopad` is November in Polish and October in Croatian. */
function monthsByName(length: 'long' | 'short'): Map<string, Set<number>> {
  const names = new Map<string, Set<number>>();
  for (const language of LANGUAGES) {
    // Beside a day, many languages use another form of the name.
    for (const day of [undefined, 'numeric'] as const) {
      const format = new Intl.DateTimeFormat(language, { month: length, day, timeZone: 'UTC' });
      for (let month = 0; month < 12; month++) {
        const name = plain(
          format.formatToParts(Date.UTC(2021, month)).find(({ type }) => type === 'month')?.value ?? '',
        );
        names.set(name, (names.get(name) ?? new Set<number>()).add(month));
      }
    }
  }
  return names;
}

let known: Record<'long' | 'short', ReturnType<typeof monthsByName>> | undefined;

export interface Mentions {
  /** From 0. */
  readonly months: readonly number[];
  readonly years: readonly number[];
}

const YEAR = /(?<!\d)(?:19[89]|2[01]\d)\d(?!\d)/g;
const NUMBERED = /(?<!\d)2[01]\d\d[-./_](\d\d?)(?!\d)|(?<!\d)(\d\d?)[-./_]2[01]\d\d(?!\d)/g;

/** The months and years that a title names, in a European language or in figures. A short name needs its year beside it. */
export function findMonths(title: string): Mentions {
  known ??= { long: monthsByName('long'), short: monthsByName('short') };
  const { long, short } = known;
  const text = plain(title.slice(0, 5000).replaceAll('.', '-'));
  const named = [...text.matchAll(/(\p{L}{3,})(?=([-\s,_]*2[01]\d\d)?)/gu)].flatMap(([, word = '', year]) => [
    ...(long.get(word) ?? (year ? short.get(word) : undefined) ?? []),
  ]);
  const numbered = [...text.matchAll(NUMBERED)].map(([, after, before]) => Number(after ?? before) - 1);
  const months = named.length > 0 ? named : numbered.filter((month) => month >= 0 && month < 12);
  return { months: [...new Set(months)], years: [...new Set(text.match(YEAR)?.map(Number))] };
}
