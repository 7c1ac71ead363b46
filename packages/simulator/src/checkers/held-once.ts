import type { Checker } from './checker.ts';

export const heldOnce = (): Checker => ({
  afterStep({ agent }, { record }) {
    const holders = new Map<string, string>();
    return agent.negotiations(record.state).holds.flatMap(({ id, resources }) =>
      resources.flatMap((resource) => {
        const rival = holders.get(resource);
        holders.set(resource, id);
        if (rival === undefined || rival === id) return [];
        return [{ rule: 'held-once', message: `${agent.id} holds ${resource} for both ${rival} and ${id}` }];
      }),
    );
  },
});
