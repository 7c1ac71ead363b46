import type { z } from 'zod';
import { Field } from './document/field.ts';
import { readText } from './read-text.ts';

/** Reads a YAML or JSON file by the caller's own schema. Throws `InputError`. */
export const readDocument = async <Value>(path: string, schema: z.ZodType<Value>): Promise<Value> =>
  Field.root(path, await readText(path)).require(schema);
