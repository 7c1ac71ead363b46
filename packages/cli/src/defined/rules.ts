import { InputError } from '@parley/documents';
import * as z from 'zod';
import type { Assessment, Commitment, Department, KindDefinition } from '../api/define-kind.ts';
import { readArgument } from '../read-argument.ts';
import { asZod } from './as-zod.ts';
import { frozenJson } from './frozen-json.ts';

export type AnyDepartment = Department<unknown, unknown>;

const assessmentSchema = z.object({
  plan: z.unknown(),
  cost: z.number(),
  violations: z.array(z.object({ rule: z.string(), message: z.string() })).default([]),
});

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The first place in the stack that is not Node's or V8's own. */
const originOf = (error: unknown): string | undefined =>
  error instanceof Error ? /^\s+(at .*(?:file:|[( ]\/|:\\).*)$/m.exec(error.stack ?? '')?.[1] : undefined;

/** Someone's definition of a kind, with every answer checked and every failure named. */
export class Rules {
  readonly name: string;
  readonly data: z.ZodType;
  readonly task: z.ZodType;
  readonly event: z.ZodType;
  readonly #definition: KindDefinition;

  constructor(definition: KindDefinition) {
    const { name, data, task, event } = definition;
    this.#definition = definition;
    this.name = name;
    this.data = asZod(data);
    this.task = asZod(task);
    this.event = event ? asZod(event) : z.unknown().refine(() => false, `kind "${name}" takes no events`);
  }

  assess(department: AnyDepartment): Required<Assessment> {
    return this.#ask('plan', department, assessmentSchema, () => this.#definition.plan(department));
  }

  tasks(department: AnyDepartment): unknown[] {
    return this.#ask('tasks', department, z.array(this.task), () => this.#definition.tasks(department));
  }

  /** The newest that can no longer stand, of those taken on before those handed over. */
  findUntenable(department: AnyDepartment): Commitment<unknown> | undefined {
    const definition = this.#definition;
    if (!definition.mustRelease) return undefined;
    return [...department.handedOver, ...department.takenOn].findLast((commitment) =>
      this.#ask('mustRelease', department, z.boolean(), () =>
        definition.mustRelease?.(commitment, department),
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

  #ask<Value>(method: string, { id }: AnyDepartment, schema: z.ZodType<Value>, call: () => unknown): Value {
    const place = `kind "${this.name}", agent "${id}": ${method}()`;
    let answer: unknown;
    try {
      answer = call();
    } catch (error) {
      throw new InputError([`${place} threw: ${messageOf(error)}`, originOf(error) ?? []].flat().join(', '));
    }
    const checked = readArgument(`${place} returned a wrong value`, schema, answer);
    try {
      return frozenJson(checked);
    } catch (error) {
      throw new InputError(`${place} returned a wrong value: ${messageOf(error)}`);
    }
  }
}
