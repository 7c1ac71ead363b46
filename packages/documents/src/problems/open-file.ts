import * as z from 'zod';
import type { Dates } from '../dates/dates.ts';
import { readDates } from '../dates/read-dates.ts';
import type { Field } from '../document/field.ts';
import { version } from '../document/values.ts';

/** Read before the rest, so that another kind of file or a newer one gets one clear message. */
export const headingOf = (kind: string) => z.object({ kind: z.literal(kind), version: version.optional() });

/** The root of a kind's own file, with its dates. `others` goes on to name the further formats that it may be in. */
export function openFile(root: Field, kind: string, inherited: Dates | undefined, others = ''): Field {
  if (!root.isMapping)
    throw root.error(`not a ${kind} file: expected YAML or JSON with "kind: ${kind}"${others}`);
  if (root.has('agents') && !root.has('kind'))
    throw root.error(`this is a scenario file, not a ${kind} file`);
  root.require(headingOf(kind));
  return root.dated(readDates(root, inherited));
}
