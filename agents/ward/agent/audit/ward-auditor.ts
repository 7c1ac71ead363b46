import type { Auditor, Observation, Violation } from '@parley/protocol';
import type { Ward } from '../ward.ts';
import { checkCosts } from './costs.ts';
import { checkLoans } from './loans.ts';
import { Upheavals, WardAudit } from './ward-audit.ts';

/**
 * The invariants of wards. Of the agents' code this folder uses only the types of their reports, the keys of a data
 * file's lists, and what a contract comes to for a part of a period.
 */
export function createWardAuditor(wards: readonly Ward[], loanCost: number): Auditor {
  const upheavals = new Upheavals();
  const audits = new Map(wards.map((ward) => [ward.id, new WardAudit(ward, upheavals)]));
  return {
    inspect: (observation: Observation): Violation[] =>
      audits.get(observation.report.id)?.inspect(observation) ?? [],
    conclude: () => [...checkLoans(audits), ...checkCosts([...audits.values()], loanCost)],
  };
}
