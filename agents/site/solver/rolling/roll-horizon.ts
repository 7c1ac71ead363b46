import { min } from 'd3-array';
import { keyOf, type ShopProblem } from '../../model/index.ts';
import { pushBack } from '../push-back.ts';
import { outlineOneMachine } from './outline-one-machine.ts';
import { outlineSite } from './outline-site.ts';
import { type Roll, type RollOptions, zonesOf } from './zones.ts';

/**
 * One step of Wang and Xi's two-level rolling horizon. Orders out of sight get a dummy schedule, first come first
 * served, which has no bearing on any decision.
 */
export function rollHorizon(problem: ShopProblem, options: RollOptions): Roll {
  const { fromMinute, lookahead, fix } = options;
  const zones = zonesOf(problem.orders, options);
  const exact = outlineOneMachine(problem, zones, options);
  const { plan: inSight, window } = exact ?? outlineSite(problem, zones, options);
  const plan = pushBack(problem, { start: inSight, fromMinute }, ({ release }) => release);
  const lastFixed = window[Math.min(fix, window.length) - 1];
  // A site's orders overlap and may lie far ahead. Freezing beyond what is in sight would shut out the unseen ones.
  const until = Math.min(lastFixed?.end ?? fromMinute, exact ? Infinity : fromMinute + lookahead);
  const earlier = new Set(options.fixed.map(keyOf));
  const frozen = inSight.operations
    .filter(
      (each) =>
        each.start >= fromMinute && (each.start < until || each.end <= until || earlier.has(keyOf(each))),
    )
    .map(({ order, operation }) => ({ order, operation }));
  const carried = window.slice(fix).map(({ order }) => order);
  if (!lastFixed) {
    const nextInSight = min(zones.unseen, ({ release }) => release - lookahead);
    return { plan, frozen, carried, nextAt: nextInSight ?? null };
  }
  const nextAt = until > fromMinute ? until : Math.max(lastFixed.end, fromMinute + 1);
  return { plan, frozen, carried, nextAt };
}
