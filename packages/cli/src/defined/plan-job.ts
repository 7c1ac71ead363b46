import type { Department, KindDefinition } from '../api/define-kind.ts';
import { type Attempted, attempt, messageOf } from './attempt.ts';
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

/** A thread cannot hand back a promise or a function, and would not say why. */
function asJson(planned: Attempted): Attempted {
  try {
    return 'answer' in planned ? { answer: frozenJson(planned.answer) } : planned;
  } catch (error) {
    return { fault: `returned a wrong value: ${messageOf(error)}` };
  }
}

/** Runs in a solver thread, which has to load the kind for itself. */
export async function solvePlanJob(job: PlanJob): Promise<PlanOutcome> {
  const { name, solverModule = '' } = job;
  try {
    const kinds: (KindDefinition | undefined)[] = [(await import(solverModule)).default].flat();
    const definition = kinds.find((kind) => kind?.name === name);
    if (!definition) throw new Error('its default export does not hold the kind');
    return planEach(definition, frozenJson(job)).map((planned) => planned && asJson(planned));
  } catch (error) {
    const fault = `cannot be loaded from its solverModule, ${solverModule}: ${messageOf(error)}`;
    return job.departments.map(() => ({ fault }));
  }
}
