import type { z } from 'zod';
import type { Dates } from '../dates/dates.ts';
import type { Field } from '../document/field.ts';
import type { InputError } from '../input-error.ts';

/** What one kind of agent adds to the scenario file. Declare ids as `z.string()`: `007` then stays text. */
export interface AgentKindSchemas<Sections = object> {
  /** The further keys of an agent's entry. */
  readonly settings: z.ZodObject;
  /** An event without its `at` and `agent`: strict objects, discriminated by `type`. */
  readonly events: z.ZodType;
  /** Its events are someone else's design, and may use any key or type. They come before the common ones. */
  readonly hasForeignEvents?: boolean;
  readonly sections?: ScenarioSections<Sections>;
}

/** A kind's own keys at the top of the file. */
export interface ScenarioSections<Sections, Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly shape: Shape;
  /** What the scenario gets for them. `agents` has the ids that they may name. */
  read(entries: z.output<z.ZodObject<Shape>>, root: Field, agents: ReadonlyMap<string, unknown>): Sections;
}

export interface Located {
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

/** One of the kind's own events, or one of those that every kind takes. `revise` names a file, as it was typed. */
export type EventContent = (
  | { readonly event: unknown }
  | { readonly undo: string }
  | { readonly presence: 'join' | 'leave' }
  | { readonly revise: string }
) & {
  readonly id?: string;
  readonly by?: string;
  readonly reason?: string;
};

export type ScenarioEvent = Located & EventContent & { readonly at: number; readonly agent: string };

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
  /** In time order; those of one minute keep the file's order. */
  readonly events: ScenarioEvent[];
}

export const locatedAt = (field: Field): Located => ({
  refuse: (steps, cause) => field.at(...steps).error(cause),
});
