import { LIMITS, type Located, locatedAt, type ScenarioSections } from '@parley/documents';
import { byId, cost, whole } from '@parley/documents/values';
import * as z from 'zod';
import type { Link } from '../model/index.ts';

/** Its destinations have not been looked up. */
export type ListedLink = Link & Located;

export interface TerminalSections {
  readonly links: readonly ListedLink[];
  readonly vehicleLoans: { readonly cost: number; readonly minutes: number };
}

const link = z.strictObject({
  from: z.string(),
  to: z.string(),
  destination: z.string().optional(),
  minutes: whole(1, LIMITS.horizon),
  onward: byId(z.number().min(0).max(1)),
});
const shape = {
  links: z.array(link).default([]),
  vehicleLoans: z
    .strictObject({ cost: cost.default(0), minutes: whole(0, LIMITS.horizon).default(0) })
    .prefault({}),
};

export const terminalSections: ScenarioSections<TerminalSections, typeof shape> = {
  shape,
  read: ({ links, vehicleLoans }, root, agents) => ({
    vehicleLoans,
    links: links.map(({ from, to, destination = to, minutes, onward }, position) => {
      const field = root.at('links', position);
      field.at('from').reference('agent', from, agents);
      field.at('to').reference('agent', to, agents);
      const shares = [...onward].map(([next, share]) => ({ destination: next, share }));
      return { from, to, destination, minutes, onward: shares, ...locatedAt(field) };
    }),
  }),
};
