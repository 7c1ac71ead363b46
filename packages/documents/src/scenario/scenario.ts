import type { z } from 'zod';
import type { Dates } from '../dates/dates.ts';
import type { InputError } from '../input-error.ts';

/** What one kind of agent adds to the scenario file. Declare ids as `z.string()`: `007` then stays text. */
export interface AgentKindSchemas {
  /** The further keys of an agent's entry. */
  readonly settings: z.ZodObject;
  /** An event without its `at` and `agent`: strict objects, discriminated by `type`. */
  readonly events: z.ZodType;
}

interface Located {
  /** An error that points at `field` within this entry, for faults that only the agent's data reveals. */
  refuse(field: readonly (string | number)[], cause: string): InputError;
}

export interface ScenarioAgent extends Located {
  readonly id: string;
  readonly kind: string;
  /** Absolute. The file has not been read, and need not exist. */
  readonly dataPath: string;
  /** The agents that it may deal with, in the file's order. The relation is mutual. */
  readonly peers: string[];
  /** With monitors, and in a run's report. */
  readonly sharesPlan: boolean;
  readonly settings: unknown;
}

export interface ScenarioEvent extends Located {
  readonly at: number;
  readonly agent: string;
  readonly event: unknown;
}

/** One site's order is a part of another's. Both sites are peers; the orders have not been looked up. */
export interface Supply extends Located {
  readonly from: { readonly agent: string; readonly order: string };
  /** Without an operation, the whole order waits for the part. */
  readonly to: { readonly agent: string; readonly order: string; readonly operation?: string };
  readonly minutes: number;
}

/** One terminal's departures for `destination` arrive at another. The destinations have not been looked up. */
export interface Link extends Located {
  readonly from: string;
  readonly to: string;
  readonly destination: string;
  readonly minutes: number;
  readonly onward: readonly { readonly destination: string; readonly share: number }[];
}

export interface Scenario {
  readonly path: string;
  readonly name?: string;
  /** If it has a `start`. */
  readonly dates?: Dates;
  /** The code page of its data files, where they are not UTF-8. */
  readonly encoding?: string;
  /** The departments. */
  readonly agents: ScenarioAgent[];
  readonly coordinator?: { readonly id: string; readonly settings: unknown };
  readonly supplies: Supply[];
  readonly links: Link[];
  readonly vehicleLoans: { readonly cost: number; readonly minutes: number };
  readonly loans: { readonly cost: number; readonly margin?: number; readonly marketRounds?: number };
  readonly transfers: { readonly cost: number; readonly minutes: number };
  /** In time order; those of one minute keep the file's order. */
  readonly events: ScenarioEvent[];
}
