import * as z from 'zod';
import { idFault } from '../id-fault.ts';
import { LIMITS } from '../limits.ts';

export const id = z.string().superRefine((text, context) => {
  const message = idFault(text);
  if (message !== undefined) context.addIssue({ code: 'custom', message });
});

/** An optional name. Left blank, it is as good as left out. */
export const title = z
  .string()
  .trim()
  .max(200)
  .regex(/^\P{Cc}*$/u, 'must be printable text on one line')
  .nullish()
  .transform((text) => text || undefined);

export const cost = z.number().min(0).max(LIMITS.weight);

export const whole = (least: number, most: number) =>
  z.number().min(least).max(most).multipleOf(1, 'must be a whole number');

export const minutes = whole(0, LIMITS.minutes);

/** A point on the scenario's clock, as opposed to a length of time. */
export const time = whole(0, LIMITS.minutes).meta({ unit: 'minute' });

/** Likewise, where it may lie before the start, as the due date of backlog does. */
export const anyTime = whole(-LIMITS.minutes, LIMITS.minutes).meta({ unit: 'minute' });

export const version = z.number().superRefine((found, context) => {
  if (found === 1) return;
  const newer = `this file is version ${found}, but this Parley reads only version 1; update Parley`;
  context.addIssue({ code: 'custom', message: found > 1 ? newer : 'must be 1' });
});

export function isMapping(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A list, or a single value that stands for a list of one. */
export const oneOrMore = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => (typeof value === 'object' || value === '' ? value : [value]), z.array(item));

/** A mapping, or a bare value that stands for its one main key. */
export const shortFor = <Long extends z.ZodType>(key: string, long: Long) =>
  z.preprocess((value) => (typeof value === 'object' && value !== null ? value : { [key]: value }), long);

/** A mapping whose keys are ids. It is read as a `Map`, since `z.record` drops the key `__proto__`. */
export const byId = <Value extends z.ZodType>(value: Value) =>
  z.preprocess(
    (found) => (isMapping(found) ? new Map(Object.entries(found)) : found),
    z.map(z.string(), value),
  );
