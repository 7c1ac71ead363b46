import type { Auditor, Observation, Violation } from '@parley/protocol';
import type { Ward } from '../ward.ts';
import { checkAbsences, checkLast } from './changes-show.ts';
import { checkCosts } from './costs.ts';
import { checkLoans } from './loans.ts';
import { checkFrozen, checkPast } from './past.ts';
import { checkPins, checkRules } from './rules.ts';
import { Upheavals, WardAudit } from './ward-audit.ts';

function inspect(audit: WardAudit, observation: Observation): Violation[] {
  const step = audit.take(observation);
  if (!step) return [];
  const { earlier, outcomes, moved } = step;
  const { minute } = observation;
  const faults = {
    'changes-show': [...checkAbsences(audit), ...checkLast(audit, outcomes, earlier)],
    'pinned-work-stays': [...checkPins(audit), ...moved],
    'hard-rules-kept': checkRules(audit, minute),
    'frozen-work-stays':
      earlier && audit.upheavals.overrideMinute !== minute ? checkFrozen(audit, earlier, minute) : [],
    'started-work-stays': earlier ? checkPast(audit, earlier, outcomes, minute) : [],
  };
  return Object.entries(faults).flatMap(([rule, found]) =>
    found.map((fault) => ({ rule, message: `${audit.id}: ${fault}` })),
  );
}

/**
 * The invariants of wards. Of the agents' code this folder uses only the types of their reports, the keys of a data
 * file's lists, and what a contract comes to for a part of a period.
 */
export function createWardAuditor(wards: readonly Ward[], loanCost: number): Auditor {
  const upheavals = new Upheavals();
  const audits = new Map(wards.map((ward) => [ward.id, new WardAudit(ward, upheavals)]));
  return {
    inspect(observation) {
      const audit = audits.get(observation.report.id);
      return audit ? inspect(audit, observation) : [];
    },
    conclude: () => [
      ...[...audits.values()].flatMap((audit) => audit.conclude()),
      ...checkLoans(audits),
      ...checkCosts([...audits.values()], loanCost),
    ],
  };
}
