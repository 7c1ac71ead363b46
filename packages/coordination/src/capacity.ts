import * as z from 'zod';

const MOST_LISTED = 10_000;

/** By machine: what one more minute of work on it would add to the site's cost. */
const pricesSchema = z.array(z.tuple([z.string(), z.number().nonnegative()])).max(MOST_LISTED);

/** A site posts its shadow prices, and asks for its peers'. */
export const capacitySchema = z.object({
  type: z.literal('capacity'),
  /** Changes whenever the site wants a fresh answer. */
  look: z.int().nonnegative(),
  /** Nobody else is shown its prices. */
  peers: z.array(z.string()).max(MOST_LISTED),
  prices: pricesSchema,
});

export const capacityAdviceSchema = z.object({
  sites: z.array(z.object({ site: z.string(), prices: pricesSchema })),
});

export type CapacityPrices = z.infer<typeof pricesSchema>;
export type Posting = Pick<z.infer<typeof capacitySchema>, 'peers' | 'prices'>;

/** The coordinator's board, by site, and who is looking at it. */
export interface BoardView {
  readonly asker: string;
  readonly postings: Readonly<Record<string, Posting>>;
}

export function adviseOnCapacity({ asker, postings }: BoardView): z.infer<typeof capacityAdviceSchema> {
  const sites = Object.entries(postings).flatMap(([site, { peers, prices }]) =>
    peers.includes(asker) ? [{ site, prices }] : [],
  );
  return { sites };
}
