import { commonest, type Field, groupBy } from '@parley/documents';
import { isRecord, type Plain, type PlainRecord } from '@parley/documents/shape';
import { someOf } from '@parley/kind/text';
import { range } from 'd3-array';
import { Calendar } from '../files/yaml/calendar.ts';
import type { WardEntries } from '../files/yaml/schema.ts';
import { DAYS_PER_WEEK, daysName } from '../model/index.ts';

/** In place of a row for a single day: the post has its usual demand, or none. */
const USUAL = '';

/** For each post, by day: the row that names this very day, as text and without its days. */
function rowsOfSingleDays(root: Field, ward: WardEntries, written: readonly Plain[]): Map<number, string>[] {
  const calendar = new Calendar(root, ward.days, ward.firstWeekday);
  const rows = ward.cover.flatMap(({ shift, skill, day = [] }, place) => {
    const row = written[place];
    const terms = JSON.stringify({ ...(isRecord(row) && row), day: null });
    const { numbered } = calendar.split(root.at('cover', place, 'day'), day);
    return numbered.map((each) => ({ post: JSON.stringify([shift, skill]), day: each, terms }));
  });
  const byPost = groupBy(rows, ({ post }) => post).values();
  return Array.from(byPost, (own) => new Map(own.map(({ day, terms }) => [day, terms])));
}

/**
 * Cover rows for the days that follow the ward's. Demand that was given day by day goes on as it most often was
 * on that weekday since `sampleFrom`, so a holiday does not come back every week.
 */
export function repeatedCover(
  root: Field,
  ward: WardEntries,
  written: readonly Plain[],
  { sampleFrom, until }: { readonly sampleFrom: number; readonly until: number },
): { rows: PlainRecord[]; notices: string[] } {
  const sample = groupBy(range(sampleFrom, ward.days), (day) => day % DAYS_PER_WEEK);
  const exceptions = new Set<number>();
  const rows = rowsOfSingleDays(root, ward, written).flatMap((byDay) => {
    const termsLike = (day: number) => {
      const seen = (sample.get(day % DAYS_PER_WEEK) ?? []).map((each) => byDay.get(each) ?? USUAL).reverse();
      // Of equals the usual wins, and else the latest.
      return commonest([...seen.filter((terms) => terms === USUAL), ...seen.filter(Boolean)]) ?? USUAL;
    };
    for (const [day, terms] of byDay) if (day >= sampleFrom && terms !== termsLike(day)) exceptions.add(day);
    return [...groupBy(range(ward.days, until), termsLike)].flatMap(([terms, days]) =>
      terms === USUAL ? [] : { ...JSON.parse(terms), day: days.map((day) => root.dates?.dateOf(day) ?? day) },
    );
  });
  const since = daysName({ from: sampleFrom, until: ward.days });
  const odd = [...exceptions].sort((one, other) => one - other).map((day) => `day ${day}`);
  const notices = [
    ...(rows.length > 0
      ? [
          `Demand that was given for single days is repeated by weekday, as it most often was on ${since}. Its rows come last.`,
        ]
      : []),
    ...(odd.length > 0
      ? [`The demand of ${someOf(odd)} is taken for an exception, and is not repeated.`]
      : []),
  ];
  return { rows, notices };
}
