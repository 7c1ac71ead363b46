import type { Auditor, Observation, Violation } from '@parley/protocol';
import type { RosterProblem } from '../../model/index.ts';
import { checkCosts } from './costs.ts';
import { checkLoans } from './loans.ts';
import { WardWatch } from './ward-watch.ts';

/** The invariants of wards. Of the agents' code this folder uses only the types of their reports. */
export function createWardAuditor(problems: ReadonlyMap<string, RosterProblem>, loanCost: number): Auditor {
  const watches = new Map([...problems].map(([id, problem]) => [id, new WardWatch(id, problem)]));
  return {
    inspect: (observation: Observation): Violation[] =>
      watches.get(observation.report.id)?.inspect(observation) ?? [],
    conclude: () => [...checkLoans(watches), ...checkCosts([...watches.values()], loanCost)],
  };
}
