import { byId, type Field, quote, toStandardError, unknownName } from '@parley/documents';
import * as z from 'zod';
import { homeOf, readBorrowed, readWardPlan } from '../../../../../agents/ward/files/plans/read-ward-plan.ts';
import type { ProblemFile } from '../read-problem.ts';
import type { PlanOptions, Plans } from './plan.ts';
import { readShopPlan, readTerminalPlan } from './read-entries.ts';

const LISTS = { ward: 'assignments', shop: 'operations', terminal: 'departures' } as const;

const LEFT_OUT = {
  ward: "the run's events and loan costs are left out",
  shop: "the run's events and transfers are left out, so orders that came or went show as broken rules",
  terminal: "the run's events and deals are left out, so passengers that they bring show as broken rules",
} as const;

const run = z.object({ agents: byId(z.unknown()) });

function checkKind(plan: Field, kind: ProblemFile['kind']): void {
  if (plan.has(LISTS[kind])) return;
  const other = Object.entries(LISTS).find(([, list]) => plan.has(list));
  if (other) throw plan.error(`this is the plan of a ${other[0]}, but the first file is a ${kind}`);
  const hint = plan.has('kind') ? '; this looks like a problem, which comes first' : '';
  throw plan.error(`not a plan: a ${kind}'s plan has a list of "${LISTS[kind]}"${hint}`);
}

/** The departments of a whole run that have a plan of this kind. */
function plansIn(root: Field, kind: ProblemFile['kind'], key: string): Map<string, Field> {
  const ids = [...root.require(run).agents.keys()];
  const plans = ids.map((id) => [id, root.at('agents', id, key)] as const);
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

function readBare(
  plan: Field,
  file: ProblemFile,
  isOfRun: boolean,
  home: (wards: readonly string[]) => string | undefined,
) {
  checkKind(plan, file.kind);
  if (file.kind === 'ward') return readWardPlan(plan, file, home);
  return file.kind === 'shop'
    ? readShopPlan(plan, file.problem, isOfRun)
    : readTerminalPlan(plan, file.problem);
}

/** A plan in YAML or JSON: bare, within a result of `solve`, or within the result of a whole run. */
export function parsePlanDocument(
  path: string,
  root: Field,
  file: ProblemFile,
  { agent, likelyAgent, initial, notify = toStandardError }: PlanOptions,
): Plans[keyof Plans] {
  const key = initial ? 'initialPlan' : 'plan';
  if (initial && !root.has('agents') && !root.has(key))
    throw root.error('only the result of a run has an initial plan');
  if (root.has('agents')) {
    const plans = plansIn(root, file.kind, key);
    const id = choose(
      root,
      plans,
      file.kind,
      agent ?? (plans.has(likelyAgent ?? '') ? likelyAgent : undefined),
    );
    const plan = readBare(root.at('agents', id, key), file, true, () => id);
    notify(`${path}: ${LEFT_OUT[file.kind]}`);
    return file.kind === 'ward' ? { ...plan, borrowed: readBorrowed(plans, id) } : plan;
  }
  const isOfRun = root.has('initialPlan') || path.endsWith('.plan.json');
  return readBare(root.has(key) ? root.at(key) : root, file, isOfRun, (wards) => {
    if (wards.length > 0)
      notify(`${path}: ${LEFT_OUT.ward}, and so are borrowed shifts, which only its result.json has`);
    return agent ?? homeOf(path, wards, likelyAgent);
  });
}
