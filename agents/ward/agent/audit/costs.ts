import type { Violation } from '@parley/protocol';
import { group } from 'd3-array';
import type { Cover, Weight } from '../../model/index.ts';
import { postKey } from './file-record.ts';
import type { WardAudit } from './ward-audit.ts';

const TOLERANCE = 1e-6;

const paid = (weight: Weight, units: number): number =>
  weight === 'hard' || units <= 0 ? 0 : weight * units;

/** Null if an event opened a post for which the data has no weights. */
function coverCost({ id, problem, events, assignments, report }: WardAudit): number | null {
  const rows = new Map<string, Cover>(problem.cover.map((row) => [postKey(row), row]));
  for (const demand of events.demands.filter(({ day }) => day < problem.days)) {
    const row = rows.get(postKey(demand));
    if (!row) return null;
    rows.set(postKey(demand), { ...row, required: demand.required });
  }
  const present = [...assignments.filter(({ ward }) => ward === id), ...(report?.borrowed ?? [])].map(
    postKey,
  );
  const byPost = group(present, (key) => key);
  let cost = paid(problem.unlistedWeight, present.filter((key) => !rows.has(key)).length);
  for (const [key, { required, minimum, underWeight, overWeight }] of rows) {
    const count = byPost.get(key)?.length ?? 0;
    cost += paid(underWeight, required - count) + paid(overWeight, count - required);
    if (minimum) cost += paid(minimum.weight, Math.min(required, minimum.value) - count);
  }
  return cost;
}

/** The reported cost is that of the reported plans under every event, so no event has been lost. */
export function checkCosts(wards: readonly WardAudit[], loanCost: number): Violation[] {
  return wards.flatMap((ward) => {
    const { id, report } = ward;
    const cover = coverCost(ward);
    if (!report || cover === null || !ward.isCostKnown) return [];
    const cost = ward.evaluateLines().cost + cover + loanCost * report.borrowed.length;
    if (Math.abs(cost - report.cost) <= TOLERANCE * Math.max(1, cost)) return [];
    const message = `${id} reports a cost of ${report.cost}, but its plan costs ${cost}`;
    return [{ rule: 'true-cost', message }];
  });
}
