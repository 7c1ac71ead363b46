import * as z from 'zod';
import type { Schema } from '../api/define-kind.ts';

/** A schema of zod 4 is used as it is, since only its findings can retype a value that YAML misread. */
export function asZod<Value>(schema: Schema<Value>): z.ZodType<Value> {
  if ('_zod' in schema) return schema as unknown as z.ZodType<Value>;
  return z.unknown().transform((value, context) => {
    const result = schema['~standard'].validate(value);
    const found =
      result instanceof Promise ? { issues: [{ message: 'its schema is asynchronous', path: [] }] } : result;
    if (!found.issues) return found.value as Value;
    for (const { message, path = [] } of found.issues) {
      const steps = path.map((step) => (typeof step === 'object' ? step.key : step));
      context.addIssue({ code: 'custom', message, path: steps });
    }
    return z.NEVER;
  });
}
