import type { FrameBuilder } from '@parley/monitor';
import type { Vitals } from './health.ts';

/** The names differ from an agent's, so that a sum over all that is scraped counts nothing twice. */
export const monitorVitals = (frameBuilder: FrameBuilder, departments: readonly string[]): Vitals => ({
  isReady: () => true,
  metrics() {
    const { settled, summaries } = frameBuilder.overview();
    const alive = new Set(summaries.filter(({ isAlive }) => isAlive).map(({ id }) => id));
    return [
      {
        name: 'parley_monitor_settled',
        type: 'gauge',
        help: '1 while the whole system has settled.',
        samples: [{ value: Number(settled) }],
      },
      {
        name: 'parley_monitor_alive',
        type: 'gauge',
        help: '1 while the department is heard from.',
        samples: departments.map((agent) => ({ agent, value: Number(alive.has(agent)) })),
      },
      {
        name: 'parley_monitor_cost',
        type: 'gauge',
        help: "The cost of the department's plan, as last heard.",
        samples: summaries.flatMap(({ id, hasPlan, cost }) => (hasPlan ? { agent: id, value: cost } : [])),
      },
    ];
  },
});
