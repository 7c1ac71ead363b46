import type { Department, KindDefinition } from '../api/define-kind.ts';
import { type Attempted, attempt } from './attempt.ts';
import { frozenJson } from './frozen-json.ts';

export type AnyDepartment = Department<unknown, unknown>;

export interface PlanJob {
  readonly name: string;
  readonly solverModule: string | undefined;
  /** Null stands for a deal that could not be kept. */
  readonly departments: readonly (AnyDepartment | null)[];
}

export type PlanOutcome = readonly (Attempted | null)[];

export const planEach = (definition: KindDefinition, { departments }: PlanJob): PlanOutcome =>
  departments.map((department) => department && attempt(() => definition.plan(department)));

/** Runs in a solver thread, which has to load the kind for itself. */
export async function solvePlanJob(job: PlanJob): Promise<PlanOutcome> {
  const { name, solverModule = '' } = job;
  const kinds: (KindDefinition | undefined)[] = [(await import(solverModule)).default].flat();
  const definition = kinds.find((kind) => kind?.name === name);
  const thrown = `the default export of its solverModule, ${solverModule}, does not hold it`;
  return definition ? planEach(definition, frozenJson(job)) : job.departments.map(() => ({ thrown }));
}
