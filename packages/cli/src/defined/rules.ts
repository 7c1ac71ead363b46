import { InputError } from '@parley/documents';
import * as z from 'zod';
import type { Assessment, Commitment, KindDefinition } from '../api/define-kind.ts';
import { readArgument } from '../read-argument.ts';
import { asZod } from './as-zod.ts';
import { type Attempted, attempt, messageOf } from './attempt.ts';
import { frozenJson } from './frozen-json.ts';
import { type AnyDepartment, type PlanJob, type PlanOutcome, planEach } from './plan-job.ts';

const assessmentSchema = z.object({
  plan: z.unknown(),
  cost: z.number(),
  violations: z.array(z.object({ rule: z.string(), message: z.string() })).default([]),
});

/** Someone's definition of a kind, with every answer checked and every failure named. */
export class Rules {
  readonly name: string;
  readonly solverModule: string | undefined;
  readonly data: z.ZodType;
  readonly task: z.ZodType;
  readonly event: z.ZodType;
  readonly #definition: KindDefinition;

  constructor(definition: KindDefinition) {
    const { name, data, task, event } = definition;
    this.#definition = definition;
    this.name = name;
    this.solverModule = definition.solverModule;
    this.data = asZod(data);
    this.task = asZod(task);
    this.event = event ? asZod(event) : z.unknown().refine(() => false, `kind "${name}" takes no events`);
  }

  /** In this thread. */
  planEach(job: PlanJob): PlanOutcome {
    return planEach(this.#definition, job);
  }

  assessmentIn(id: string, attempted: Attempted): Required<Assessment> {
    return this.#checked('plan', id, assessmentSchema, attempted);
  }

  /** What it could hand over in one deal: each task alone, then each bundle. */
  lots(department: AnyDepartment): unknown[][] {
    const [definition, { id }, tasks] = [this.#definition, department, z.array(this.task)];
    const alone = attempt(() => definition.tasks(department));
    const bundles = attempt(() => (definition.bundles ? definition.bundles(department) : []));
    return [
      ...this.#checked('tasks', id, tasks, alone).map((task) => [task]),
      ...this.#checked('bundles', id, z.array(tasks.min(1)), bundles),
    ];
  }

  /** The newest that can no longer stand, of those taken on before those handed over. */
  findUntenable(department: AnyDepartment): Commitment<unknown> | undefined {
    const definition = this.#definition;
    if (!definition.mustRelease) return undefined;
    return [...department.handedOver, ...department.takenOn].findLast((commitment) =>
      this.#checked(
        'mustRelease',
        department.id,
        z.boolean(),
        attempt(() => definition.mustRelease?.(commitment, department)),
      ),
    );
  }

  /** The data after an event, or why the event is refused. */
  afterEvent(data: unknown, event: unknown, minute: number): { data: unknown } | { cause: string } {
    try {
      const next = this.#definition.onEvent?.(data, frozenJson(event), minute);
      return next === undefined ? { cause: 'onEvent() returned no data' } : { data: frozenJson(next) };
    } catch (error) {
      return { cause: messageOf(error) };
    }
  }

  #checked<Value>(method: string, id: string, schema: z.ZodType<Value>, attempted: Attempted): Value {
    const place = `kind "${this.name}", agent "${id}": ${method}()`;
    if ('fault' in attempted) throw new InputError(`${place} ${attempted.fault}`);
    const checked = readArgument(`${place} returned a wrong value`, schema, attempted.answer);
    try {
      return frozenJson(checked);
    } catch (error) {
      throw new InputError(`${place} returned a wrong value: ${messageOf(error)}`);
    }
  }
}
