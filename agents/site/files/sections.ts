import { type Located, locatedAt, type ScenarioSections } from '@parley/documents';
import { cost, minutes } from '@parley/documents/values';
import * as z from 'zod';

/** One site's order is a part of another's. Both sites are peers; the orders have not been looked up. */
export interface Supply extends Located {
  readonly from: { readonly agent: string; readonly order: string };
  /** Without an operation, the whole order waits for the part. */
  readonly to: { readonly agent: string; readonly order: string; readonly operation?: string };
  readonly minutes: number;
}

export interface SiteSections {
  readonly transfers: { readonly cost: number; readonly minutes: number };
  readonly supplies: Supply[];
}

const end = z.strictObject({ agent: z.string(), order: z.string() });
const supply = z.strictObject({
  from: end,
  to: end.extend({ operation: z.string().optional() }),
  minutes: minutes.default(0),
});
const shape = {
  transfers: z.strictObject({ cost: cost.default(0), minutes: minutes.default(0) }).prefault({}),
  supplies: z.array(supply).default([]),
};

export const siteSections: ScenarioSections<SiteSections, typeof shape> = {
  shape,
  read: ({ transfers, supplies }, root, agents) => ({
    transfers,
    supplies: supplies.map((entry, position) => {
      const field = root.at('supplies', position);
      for (const side of ['from', 'to'] as const)
        field.at(side, 'agent').reference('agent', entry[side].agent, agents);
      return { ...entry, ...locatedAt(field) };
    }),
  }),
};
