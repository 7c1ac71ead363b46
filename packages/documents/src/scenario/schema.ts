import * as z from 'zod';
import { datesSchema } from '../dates/read-dates.ts';
import { byId, cost, id, time, title, version, whole } from '../document/values.ts';
import { encodingNamed, unknownEncoding } from '../encoding.ts';
import { LIMITS } from '../limits.ts';

// Agent ids become the keys of plain objects, in results and in other people's programs.
const agentId = id.refine((text) => !(text in Object.prototype), 'this word is reserved; choose another id');

/** The keys that every kind shares. The others are checked once the kind is known. */
export const agentHead = z.object({
  id: agentId,
  kind: z.string(),
  peers: z.array(z.string()).optional(),
  sharesPlan: z.boolean().optional(),
});

export const eventHead = z.object({ at: time, agent: z.string() });

/** Read before the rest, so that a newer file gets one clear message. */
export const scenarioHeading = z.object({ version });

export const scenarioSchema = z.strictObject({
  version,
  name: title,
  ...datesSchema.shape,
  encoding: z
    .string()
    .refine(encodingNamed, { error: ({ input }) => unknownEncoding(String(input)) })
    .optional(),
  agents: z.array(agentHead).min(1).max(LIMITS.agents),
  loans: z
    .strictObject({
      cost: cost.default(0),
      margin: z.number().positive().max(LIMITS.weight).optional(),
      marketRounds: whole(0, 1000).optional(),
    })
    .prefault({}),
  transfers: z
    .strictObject({ cost: cost.default(0), minutes: whole(0, LIMITS.minutes).default(0) })
    .prefault({}),
  supplies: z
    .array(
      z.strictObject({
        from: z.strictObject({ agent: z.string(), order: z.string() }),
        to: z.strictObject({ agent: z.string(), order: z.string(), operation: z.string().optional() }),
        minutes: whole(0, LIMITS.minutes).default(0),
      }),
    )
    .default([]),
  links: z
    .array(
      z.strictObject({
        from: z.string(),
        to: z.string(),
        destination: z.string().optional(),
        minutes: whole(1, LIMITS.horizon),
        onward: byId(z.number().min(0).max(1)),
      }),
    )
    .default([]),
  vehicleLoans: z
    .strictObject({ cost: cost.default(0), minutes: whole(0, LIMITS.horizon).default(0) })
    .prefault({}),
  events: z.array(eventHead).default([]),
});

export type AgentHead = z.output<typeof agentHead>;
export type EventHead = z.output<typeof eventHead>;
