import * as z from 'zod';
import { datesSchema } from '../dates/read-dates.ts';
import { id, time, title, version } from '../document/values.ts';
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

export const scenarioSchema = (sections: z.ZodRawShape) =>
  z.strictObject({
    version,
    name: title,
    ...datesSchema.shape,
    encoding: z
      .string()
      .refine(encodingNamed, { error: ({ input }) => unknownEncoding(String(input)) })
      .optional(),
    agents: z.array(agentHead).min(1).max(LIMITS.agents),
    ...(sections as object),
    events: z.array(eventHead).default([]),
  });

export type AgentHead = z.output<typeof agentHead>;
