import type { FrameBuilder } from '@parley/monitor';
import type { HealthCheck } from './health.ts';
import { gauge } from './metrics.ts';

/** The names differ from an agent's, so that a sum over all that is scraped counts nothing twice. */
export const monitorHealthCheck = (
  frameBuilder: FrameBuilder,
  departments: () => readonly string[],
): HealthCheck => ({
  isReady: () => true,
  metrics() {
    const { settled, summaries } = frameBuilder.overview();
    const heard = new Set(summaries.filter(({ isAlive }) => isAlive).map(({ id }) => id));
    const alive = departments().map((id) => [id, Number(heard.has(id))] as const);
    const costs = summaries.filter(({ hasPlan }) => hasPlan).map(({ id, cost }) => [id, cost] as const);
    return [
      gauge('parley_monitor_settled', '1 while the whole system has settled.', Number(settled)),
      gauge('parley_monitor_alive', '1 while the department is heard from.', alive),
      gauge('parley_monitor_cost', "The cost of the department's plan, as last heard.", costs),
    ];
  },
});
