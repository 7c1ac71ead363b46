import * as z from 'zod';
import type { Field } from '../document/field.ts';
import type { AgentKindSchemas, EventContent } from './scenario.ts';

const attributionSchema = z.object({
  id: z.string().min(1).max(128).optional(),
  by: z.string().max(200).optional(),
  reason: z.string().max(1000).optional(),
});
const ATTRIBUTION = Object.keys(attributionSchema.shape);

const commonSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('revise'), data: z.string().min(1) }),
  z.strictObject({ type: z.literal('undo'), event: z.string().min(1) }),
  z.strictObject({ type: z.literal('join') }),
  z.strictObject({ type: z.literal('leave') }),
]);

const isCommon = (field: Field): boolean =>
  ['revise', 'undo', 'join', 'leave'].includes(field.at('type').text ?? '');

const withCommon = new WeakMap<z.ZodType, z.ZodType>();

/** So that a mistyped `type` is told of all that there are. */
function schemaOf({ events }: AgentKindSchemas): z.ZodType {
  if (!(events instanceof z.ZodDiscriminatedUnion)) return events;
  const whole =
    withCommon.get(events) ??
    z.discriminatedUnion('type', [...events.options, ...commonSchema.options] as never);
  withCommon.set(events, whole);
  return whole;
}

/** An `id`, `by` or `reason` that the kind's own schema takes is a part of the event. */
function readForeign(
  field: Field,
  { events }: AgentKindSchemas,
  head: readonly string[],
): EventContent | undefined {
  const event = field.attempt(events, head) ?? field.attempt(events, [...head, ...ATTRIBUTION]);
  if (event === undefined) return isCommon(field) ? undefined : { event: field.read(events, head) };
  const own = ATTRIBUTION.filter((key) => key in Object(event));
  return { ...field.attempt(attributionSchema, own), event };
}

/** `head` are the keys that are read elsewhere. Faults are recorded with the field. */
export function readEventContent(
  field: Field,
  kind: AgentKindSchemas,
  head: readonly string[],
): EventContent {
  const foreign = kind.hasForeignEvents && readForeign(field, kind, head);
  if (foreign) return foreign;
  const attribution = field.read(attributionSchema);
  const elsewhere = [...head, ...ATTRIBUTION];
  if (!isCommon(field)) return { ...attribution, event: field.read(schemaOf(kind), elsewhere) };
  const common = field.read(commonSchema, elsewhere);
  if (common?.type === 'join' || common?.type === 'leave') return { ...attribution, presence: common.type };
  return {
    ...attribution,
    ...(common?.type === 'revise' ? { revise: common.data } : { undo: common?.event ?? '' }),
  };
}
