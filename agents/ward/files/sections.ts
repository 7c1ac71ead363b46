import { LIMITS, type ScenarioSections } from '@parley/documents';
import { cost, whole } from '@parley/documents/values';
import * as z from 'zod';

const shape = {
  loans: z
    .strictObject({
      cost: cost.default(0),
      margin: z.number().positive().max(LIMITS.weight).optional(),
      marketRounds: whole(0, 1000).optional(),
    })
    .prefault({}),
};

export type WardSections = z.output<z.ZodObject<typeof shape>>;

export const wardSections: ScenarioSections<WardSections, typeof shape> = {
  shape,
  read: ({ loans }) => ({ loans }),
};
