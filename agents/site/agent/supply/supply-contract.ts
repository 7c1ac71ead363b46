import * as z from 'zod';
import type { Operation } from '../../model/index.ts';
import { roundSchema } from './windows-topic.ts';

/** One site's order is a part of another's. Supplies go by their place in the scenario's list. */
export interface Supply {
  readonly from: { readonly agent: string; readonly order: string };
  readonly to: { readonly agent: string; readonly order: string; readonly operation?: string };
  /** On the way. */
  readonly minutes: number;
}

export interface SupplyChain {
  /** Every supplier before its customers. Windows are negotiated up and down this line, so never in a circle. */
  readonly sites: readonly string[];
  readonly supplies: readonly Supply[];
}

/** The window of one supply, in minutes of arrival at the customer. */
const windowSchema = z.object({
  /** Hard: the earliest that the part could come, and the processing time that this takes along the supply chain. */
  earliest: z.int(),
  work: z.int(),
  /** Soft: when the customer wants it, and what each minute later costs. */
  wanted: z.int(),
  rate: z.number().nonnegative(),
});

/** What goes from site to site. It holds dates and totals, and no plan. */
export const roundMessageSchema = z.object({
  /** Numbers the supply chain's negotiations. A higher one replaces any that is under way. */
  negotiation: z.int().positive(),
  /** No windows have been settled yet. */
  isFirst: z.boolean(),
  /**
   * `survey` finds the earliest arrivals, and later also tallies the plans as they stand. `share` hands out the first windows, and each site plans within them.
   * `forward` plans with the suppliers' real dates. `backward` finds the dates that customers would like.
   */
  pass: z.enum(['survey', 'share', 'forward', 'backward', 'settle']),
  /** Along `SupplyChain.sites`, or against it. */
  direction: z.literal([1, -1]),
  windows: z.array(windowSchema),
  rounds: z.array(roundSchema),
  /** In the round under way: its totals so far, and each part's arrival and its customer's start. */
  tally: roundSchema,
  arrivals: z.array(z.int()),
  starts: z.array(z.int()),
  best: z.object({ round: z.int(), arrivals: z.array(z.int()) }),
  /** The paper's case that each round ended in. */
  cases: z.array(z.int()),
});

/** All that is read of a round message that does not fit its schema. It is passed on as it is, and ends that negotiation. */
export const unreadableRoundSchema = roundMessageSchema.pick({ negotiation: true });

/** A part will come only at this minute, under the windows of that negotiation. */
export const delaySchema = z.object({ negotiation: z.int(), supply: z.int(), minute: z.int() });

export type Delay = z.infer<typeof delaySchema>;
export type WindowRoundMessage = z.infer<typeof roundMessageSchema>;
export type Window = z.infer<typeof windowSchema>;

export const NO_TALLY: WindowRoundMessage['tally'] = { cost: 0, clash: 0, overdue: 0, isOffTarget: false };

export const firstMessage = (
  { supplies }: SupplyChain,
  negotiation: number,
  isFirst: boolean,
): WindowRoundMessage => ({
  negotiation,
  isFirst,
  pass: 'survey',
  direction: 1,
  windows: supplies.map(() => ({ earliest: 0, work: 0, wanted: 0, rate: 0 })),
  rounds: [],
  tally: NO_TALLY,
  arrivals: supplies.map(() => 0),
  starts: supplies.map(() => 0),
  best: { round: 0, arrivals: supplies.map(() => 0) },
  cases: [],
});

/** Unless a supply names an operation, all those wait for the part with which its order begins. */
export const needsPart = (to: Supply['to'], { id, after }: Operation): boolean =>
  to.operation === undefined ? after.length === 0 : to.operation === id;
