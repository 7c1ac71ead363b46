import { InputError } from '@parley/documents';
import type { Kind } from '@parley/kind';
import * as z from 'zod';
import type { KindDefinition } from '../api/define-kind.ts';
import { KINDS } from '../kinds.ts';
import { readArgument } from '../read-argument.ts';
import { definedKind } from './defined-kind.ts';
import { Rules } from './rules.ts';

/** Kinds that Parley reports, though no scenario's department is of them. */
const RESERVED = ['coordinator', 'machine'];

const method = z.custom((value) => typeof value === 'function', 'must be a function');
const schema = z.custom(
  (value) => typeof Object(value)['~standard']?.validate === 'function',
  "must be a Standard Schema, such as one of zod's",
);

const definitionSchema = z
  .strictObject({
    name: z
      .string()
      .regex(/^[a-z][a-z\d-]{0,31}$/, 'must be up to 32 small letters, digits and hyphens, from a letter'),
    data: schema,
    task: schema,
    event: schema.optional(),
    plan: method,
    tasks: method,
    bundles: method.optional(),
    solverModule: z.string().startsWith('file:', "must be the module's import.meta.url").optional(),
    onEvent: method.optional(),
    mustRelease: method.optional(),
  })
  .refine(({ event, onEvent }) => !event === !onEvent, 'give both event and onEvent, or neither');

/** By name. `source` says where the definitions came from. Throws `InputError`. */
export function kindsFrom(source: string, definitions: readonly unknown[]): Record<string, Kind> {
  const kinds: Record<string, Kind> = {};
  for (const [position, definition] of definitions.entries()) {
    const place = definitions.length > 1 ? `${source}[${position}]` : source;
    const { name } = readArgument(place, definitionSchema, definition);
    if (name in KINDS || name in kinds || RESERVED.includes(name))
      throw new InputError(`${place}: name: "${name}" is taken`);
    kinds[name] = definedKind(new Rules(definition as KindDefinition));
  }
  return kinds;
}
