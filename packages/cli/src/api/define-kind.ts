import type { Violation } from './results.ts';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A Standard Schema, such as any of zod's. It must validate synchronously, and give plain JSON. */
export interface Schema<Value> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<unknown> | Promise<SchemaResult<unknown>>;
    readonly types?: { readonly output: Value } | undefined;
  };
}

/** A task that one department does for another. */
export interface Commitment<Task> {
  readonly peer: string;
  readonly task: Task;
}

/** A department as it is, or as it would be after a deal. */
export interface Department<Data, Task> {
  readonly id: string;
  /** The scenario's clock, from 0. */
  readonly minute: number;
  /** Its data file, as events have changed it. */
  readonly data: Data;
  /** What peers do for it, the oldest first. */
  readonly handedOver: readonly Commitment<Task>[];
  /** What it does for peers, the oldest first. */
  readonly takenOn: readonly Commitment<Task>[];
}

export interface Assessment {
  /** Plain JSON. It goes into results, and to no peer. */
  readonly plan: unknown;
  /** Real costs only, with work left undone at its penalty. Prices between departments are no part of it. */
  readonly cost: number;
  /** A deal that would add to these is turned down. */
  readonly violations?: readonly Violation[];
}

/** Every function must be synchronous, depend on its arguments alone and leave them as they are. */
export interface KindDefinition<Data = unknown, Task = unknown, Event = unknown> {
  /** What a scenario gives as an agent's `kind`. */
  readonly name: string;
  /** Of a department's data file, which is YAML or JSON. */
  readonly data: Schema<Data>;
  /** Of what one department can hand to another. Peers see nothing else of it but prices. */
  readonly task: Schema<Task>;
  /** Of an event without its `at` and `agent`. It goes with `onEvent`. */
  readonly event?: Schema<Event>;
  /** What a task is worth and what a bid asks are both differences between two of these costs. */
  plan(department: Department<Data, Task>): Assessment;
  /** What it could still hand over. It calls for each that would lower its cost, in this order. */
  tasks(department: Department<Data, Task>): readonly Task[];
  /** Groups of tasks that may pay only together. Each goes whole to one peer, and is called for after `tasks`. */
  bundles?(department: Department<Data, Task>): readonly (readonly Task[])[];
  /**
   * The URL of the module whose default export holds this kind: its `import.meta.url`. With it, `plan` runs in
   * solver threads, and may take seconds.
   */
  readonly solverModule?: string;
  /** Returns the data after the event. Throws to refuse the event. */
  onEvent?(data: Data, event: Event, minute: number): Data;
  /** Whether a member of `handedOver` or `takenOn` can no longer stand. Without this, each stands for good. */
  mustRelease?(commitment: Commitment<Task>, department: Department<Data, Task>): boolean;
}

/** Gives the definition's functions the types of its schemas. It is checked when it is used. */
export function defineKind<Data, Task, Event = never>(
  definition: KindDefinition<Data, Task, Event>,
): KindDefinition<Data, Task, Event> {
  return definition;
}
