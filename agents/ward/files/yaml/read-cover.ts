import { type Field, LIMITS, quote } from '@parley/documents';
import type { Cover } from '../../model/index.ts';
import type { Declared } from './declared.ts';
import type { WardEntries } from './schema.ts';

/** From the widest kind of row to the narrowest, which wins wherever it stands in the file. */
const LAYERS = ['daily', 'weekly', 'numbered'] as const;

export function readCover(root: Field, ward: WardEntries, { calendar, shifts, skills }: Declared): Cover[] {
  const rows = ward.cover.map((entry, position) => {
    const field = root.at('cover', position);
    field.at('shift').reference('shift', entry.shift, shifts);
    if (entry.skill !== undefined) field.at('skill').reference('skill', entry.skill, skills);
    if (entry.minimum && entry.minimum.limit > entry.required)
      field.at('minimum').refuse(`must be at most "required", which is ${entry.required}`);
    const daily = entry.day === undefined ? calendar.everyDay : [];
    return { field, entry, daily, ...calendar.split(field.at('day'), entry.day ?? []) };
  });

  const posts = new Map<string, { cover: Cover; layer: string; field: Field }>();
  for (const layer of LAYERS) {
    for (const { field, entry, [layer]: days } of rows) {
      for (const day of days) {
        const post = `day ${day}, shift ${quote(entry.shift)}${entry.skill ? `, skill ${quote(entry.skill)}` : ''}`;
        const earlier = posts.get(post);
        if (earlier?.layer === layer) {
          field.refuse(`repeated cover for ${post}; the first is on line ${earlier.field.line}`);
          break;
        }
        posts.set(post, { cover: toCover(entry, day, earlier?.cover ?? ward), layer, field });
      }
      if (posts.size > LIMITS.posts) throw field.error(`cover for more than ${LIMITS.posts} posts`);
    }
  }
  return [...posts.values()].map(({ cover }) => cover).sort((one, other) => one.day - other.day);
}

function toCover(
  { shift, skill, required, minimum, underWeight, overWeight }: WardEntries['cover'][number],
  day: number,
  inherited: Pick<Cover, 'minimum' | 'underWeight' | 'overWeight'>,
): Cover {
  const least = minimum ? { value: minimum.limit, weight: minimum.weight } : inherited.minimum;
  return {
    day,
    shift,
    ...(skill !== undefined && { skill }),
    required,
    ...(least && { minimum: { ...least, value: Math.min(least.value, required) } }),
    underWeight: underWeight ?? inherited.underWeight,
    overWeight: overWeight ?? inherited.overWeight,
  };
}
