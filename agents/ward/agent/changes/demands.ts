import type { Effect } from '@parley/department';
import { counted, endMinuteOf, postName } from '../../model/index.ts';
import type { Taken } from '../events.ts';
import { cellOf } from '../lines.ts';
import { demandBetween } from '../repair/disruption.ts';
import { coverRestOf } from '../rest-of-shift.ts';
import { noteTrouble } from '../trouble.ts';
import type { WardContext } from '../ward-context.ts';
import { addFacts } from './record-facts.ts';

export function takeDemand(context: WardContext, taken: Taken<'demand'>): Effect {
  const { day, required } = taken.event;
  const post = { day, ...cellOf(taken.event) };
  const before = context.view();
  const was = before.tally(post).row.required;
  if (before.hasEnded(post)) return { ignored: `${postName(post)} is over` };
  if (was === required) return { ignored: `${postName(post)} needs ${counted(required, 'nurse')} already` };
  addFacts(context, taken, [{ type: 'demand', ...post, required }]);
  const called = coverRestOf(context, [post]);
  noteTrouble(context, demandBetween(before, context.view(), post));
  const did = [`The need on ${postName(post)} is now ${counted(required, 'nurse')}, not ${was}`, ...called];
  return { did, until: endMinuteOf(before.problem, post) };
}
