import * as z from 'zod';
import type { Field } from '../document/field.ts';
import { byId } from '../document/values.ts';
import { quote } from '../input-error.ts';
import type { ProblemFile } from '../read-problem.ts';
import { unknownName } from '../suggest.ts';
import type { PlanOptions, Plans } from './plan.ts';
import { readShopPlan, readTerminalPlan } from './read-entries.ts';
import { homeOf, readBorrowed, readWardPlan } from './read-ward-plan.ts';

const LISTS = { ward: 'assignments', shop: 'operations', terminal: 'departures' } as const;

const run = z.object({ agents: byId(z.unknown()) });

function checkKind(plan: Field, kind: ProblemFile['kind']): void {
  if (plan.has(LISTS[kind])) return;
  const other = Object.entries(LISTS).find(([, list]) => plan.has(list));
  if (other) throw plan.error(`this is the plan of a ${other[0]}, but the first file is a ${kind}`);
  const hint = plan.has('kind') ? '; this looks like a problem, which comes first' : '';
  throw plan.error(`not a plan: a ${kind}'s plan has a list of "${LISTS[kind]}"${hint}`);
}

/** The departments of a whole run that have a plan of this kind. */
function plansIn(root: Field, kind: ProblemFile['kind']): Map<string, Field> {
  const ids = [...root.require(run).agents.keys()];
  const plans = ids.map((id) => [id, root.at('agents', id, 'plan')] as const);
  return new Map(plans.filter(([, plan]) => plan.has(LISTS[kind])));
}

function choose(root: Field, plans: ReadonlyMap<string, Field>, kind: string, agent?: string): string {
  const ids = [...plans.keys()];
  const chosen = agent ?? (ids.length === 1 ? ids[0] : undefined);
  if (chosen !== undefined && plans.has(chosen)) return chosen;
  if (ids.length === 0) throw root.error(`this run has no plan of a ${kind}`);
  if (agent !== undefined) throw root.error(unknownName(kind, agent, ids));
  throw root.error(`this run has several plans; choose with --agent: ${ids.map(quote).join(', ')}`);
}

function readBare(plan: Field, file: ProblemFile, home: (wards: readonly string[]) => string | undefined) {
  checkKind(plan, file.kind);
  if (file.kind === 'ward') return readWardPlan(plan, file, home);
  return file.kind === 'shop' ? readShopPlan(plan, file.problem) : readTerminalPlan(plan, file.problem);
}

/** A plan in YAML or JSON: bare, within a result of `solve`, or within the result of a whole run. */
export function parsePlanDocument(
  path: string,
  root: Field,
  file: ProblemFile,
  { agent, likelyAgent }: PlanOptions,
): Plans[keyof Plans] {
  if (!root.has('agents'))
    return readBare(
      root.has('plan') ? root.at('plan') : root,
      file,
      (wards) => agent ?? homeOf(path, wards, likelyAgent),
    );
  const plans = plansIn(root, file.kind);
  const id = choose(
    root,
    plans,
    file.kind,
    agent ?? (plans.has(likelyAgent ?? '') ? likelyAgent : undefined),
  );
  const plan = readBare(root.at('agents', id, 'plan'), file, () => id);
  return file.kind === 'ward' ? { ...plan, borrowed: readBorrowed(plans, id) } : plan;
}
