import { createHash } from 'node:crypto';
import { mix, Random } from '@parley/anytime';
import { REPAIR_POLICIES } from '@parley/coordination';
import { InputError, type Scenario } from '@parley/documents';
import { coordinatorSettingsOf, type DrawnEvent, reportsOfKind, sumOf } from '@parley/kind';
import type { RunResult, Solver } from '@parley/runtime';
import { STRATEGIES, type Strategy, simulate } from '@parley/simulator';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import { KINDS } from '../kinds.ts';
import { loadDepartments } from '../loading/load-departments.ts';

export interface Variant {
  readonly strategy: Strategy;
  /** Null for the central planner, which always plans anew. */
  readonly policy: (typeof REPAIR_POLICIES)[number] | null;
}

export interface Outcome extends Pick<RunResult, 'cost' | 'messages' | 'violations'> {
  readonly moved: number;
}

/** All variants on one draw of events. Text in place of an outcome says why that variant cannot run. */
export interface Trial {
  readonly seed: number;
  readonly events: readonly DrawnEvent[];
  readonly outcomes: readonly (Outcome | string)[];
}

/** The first is the scenario as it stands, which the others are measured against. */
export function variantsOf(scenario: Scenario): Variant[] {
  const own = coordinatorSettingsOf(scenario).repair.policy;
  return [
    ...STRATEGIES.map((strategy) => ({ strategy, policy: strategy === 'central' ? null : own })),
    ...REPAIR_POLICIES.filter((policy) => policy !== own).map(
      (policy): Variant => ({ strategy: 'ecnp', policy }),
    ),
  ];
}

/** Variants are alike until the first event, and a job's outcome depends on the job alone. */
function remembering(solver: Solver): Solver {
  const outcomes = new Map<string, Promise<unknown>>();
  return (request) => {
    const key = createHash('sha256')
      .update(JSON.stringify([request.kind, request.job]))
      .digest('base64');
    const outcome = outcomes.get(key) ?? solver(request);
    outcomes.set(key, outcome);
    return outcome;
  };
}

function withEvents(scenario: Scenario, drawn: readonly DrawnEvent[]): Scenario {
  const added = drawn.map(({ at, agent, ...event }) => ({
    at,
    agent,
    event: KINDS[scenario.agents.find(({ id }) => id === agent)?.kind ?? '']?.events.parse(event),
    refuse: (_: unknown, cause: string) =>
      new InputError(`${scenario.path}: a drawn event does not fit: ${cause}`),
  }));
  return { ...scenario, events: [...scenario.events, ...added].sort((one, other) => one.at - other.at) };
}

interface TrialOptions {
  readonly seed: number;
  /** For each department. */
  readonly events: number;
  readonly solver: Solver;
  readonly signal: AbortSignal;
}

export async function runTrial(scenario: Scenario, options: TrialOptions): Promise<Trial> {
  const { seed, signal } = options;
  const random = new Random(mix(seed));
  const events = (await loadDepartments(scenario))
    .flatMap(({ departments }) => departments)
    .flatMap(({ drawEvents }) => drawEvents?.(random, options.events) ?? [])
    .sort((one, other) => one.at - other.at);
  const groups = await loadDepartments(withEvents(scenario, events));
  const settings = coordinatorSettingsOf(scenario);
  const solver = remembering(options.solver);
  async function run({ strategy, policy }: Variant): Promise<Outcome | string> {
    const repair = { ...settings.repair, ...(policy && { policy }) };
    const coordinator = coordinatorOf(scenario, { ...settings, repair });
    try {
      const result = await simulate({ groups, coordinator, strategy, seed, solver, signal });
      const { cost, messages, violations, agents } = result;
      const moved = sumOf(Object.entries(KINDS), ([name, kind]) =>
        kind.countMoved(reportsOfKind(name, agents)),
      );
      return { cost, moved, messages, violations };
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
  return { seed, events, outcomes: await Promise.all(variantsOf(scenario).map(run)) };
}
