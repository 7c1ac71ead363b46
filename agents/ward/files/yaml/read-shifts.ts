import type { Field } from '@parley/documents';
import { MINUTES_PER_DAY, type Shift } from '../../model/index.ts';
import type { WardEntries } from './schema.ts';

export function readShifts(root: Field, ward: Pick<WardEntries, 'shifts'>): Shift[] {
  return ward.shifts.map((entry, position) => ({
    id: entry.id,
    minutes: readLength(root.at('shifts', position), entry),
    ...(entry.start !== undefined && { start: entry.start }),
  }));
}

function readLength(field: Field, { start, end, hours, minutes }: WardEntries['shifts'][number]): number {
  if (end !== undefined && start === undefined) {
    field.at('start').refuse('missing; a shift with an end needs a start');
    return 0;
  }
  const [length, ...others] = [
    start === undefined || end === undefined ? undefined : end - start + (end > start ? 0 : MINUTES_PER_DAY),
    hours === undefined ? undefined : Math.round(hours * 60),
    minutes,
  ].filter((given) => given !== undefined);
  if (length === undefined) field.refuse('needs a length: give "end", "hours" or "minutes"');
  if (others.some((other) => other !== length)) {
    field.refuse(
      `has lengths of ${[length, ...others].join(' and ')} minutes; give only one of "end", "hours" and "minutes"`,
    );
  }
  return length ?? 0;
}
