import { defineTopic } from '@parley/coordination';
import * as z from 'zod';

const MOST_LISTED = 10_000;

/** By machine: what one more minute of work on it would add to the site's cost. */
const pricesSchema = z.array(z.tuple([z.string(), z.number().nonnegative()])).max(MOST_LISTED);

/** A site posts its shadow prices, and asks for its peers'. */
const capacitySchema = z.object({
  /** Changes whenever the site wants a fresh answer. */
  look: z.int().nonnegative(),
  /** Nobody else is shown its prices. */
  peers: z.array(z.string()).max(MOST_LISTED),
  prices: pricesSchema,
});

const capacityAdviceSchema = z.object({
  sites: z.array(z.object({ site: z.string(), prices: pricesSchema })),
});

export type CapacityPrices = z.infer<typeof pricesSchema>;
export type CapacityAdvice = z.infer<typeof capacityAdviceSchema>;

export const capacityTopic = defineTopic({
  type: 'capacity',
  inquiry: capacitySchema,
  advice: capacityAdviceSchema,
  postingOf: ({ peers, prices }) => ({ peers, prices }),
  advise: (_inquiry, _settings, { asker, postings }) => ({
    sites: Object.entries(postings).flatMap(([site, { peers, prices }]) =>
      peers.includes(asker) ? [{ site, prices }] : [],
    ),
  }),
});
