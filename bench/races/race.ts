export const THREADS = 2;

/** What the tables say of an instance. It is saved with each result, so that a report needs no data. */
export interface Reference {
  readonly name: string;
  readonly best: number;
  /** Other people's costs, by solver and budget. */
  readonly published: Readonly<Record<string, number>>;
}

export interface Instance extends Reference {
  readonly path: string;
  /** Picks the problem from its file or files, as the flags of the same names do. */
  readonly choice?: { readonly instance?: number; readonly history?: string; readonly weeks?: string[] };
}

/** Public instances that are each solved against the clock. */
export interface Race {
  readonly title: string;
  readonly limitSeconds: number;
  /** How many instances it has. */
  readonly size: number;
  /** Whether CP-SAT runs it too. */
  readonly hasPeer: boolean;
  /** The most that Parley's mean may lie above best known, as a share. Races with a target are plotted. */
  readonly target?: number;
  /** Further flags of `parley solve`. */
  readonly flags?: readonly string[];
  instances(): Instance[];
}

export type Solver = 'parley' | 'cp-sat';

export type Point = readonly [seconds: number, cost: number];

/** One solver's run on one instance. */
export interface Run {
  /** By the independent evaluator. Left out if there is no legal plan; `failure` then says why. */
  readonly cost?: number;
  readonly failure?: string;
  readonly lowerBound?: number;
  /** Each improvement, timed from the start of the process. It ends at `cost`, and is empty without one. */
  readonly trace: readonly Point[];
  readonly seconds: number;
  readonly cpuSeconds?: number;
  readonly megabytes?: number;
}

export interface Result {
  readonly instance: Reference;
  readonly parley: Run;
  readonly peer?: Run;
}

export interface RaceResults {
  readonly race: Race;
  readonly results: readonly Result[];
}
