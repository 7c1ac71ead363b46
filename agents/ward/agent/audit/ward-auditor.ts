import type { Auditor, Observation, Violation } from '@parley/protocol';
import type { RosterProblem } from '../../model/index.ts';
import { checkCosts } from './costs.ts';
import { checkLoans } from './loans.ts';
import { WardAudit } from './ward-audit.ts';

/** The invariants of wards. Of the agents' code this folder uses only the types of their reports. */
export function createWardAuditor(problems: ReadonlyMap<string, RosterProblem>, loanCost: number): Auditor {
  const audits = new Map([...problems].map(([id, problem]) => [id, new WardAudit(id, problem)]));
  return {
    inspect: (observation: Observation): Violation[] =>
      audits.get(observation.report.id)?.inspect(observation) ?? [],
    conclude: () => [...checkLoans(audits), ...checkCosts([...audits.values()], loanCost)],
  };
}
