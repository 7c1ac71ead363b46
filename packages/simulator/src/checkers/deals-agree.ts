import type { Checker } from './checker.ts';

/** Each commitment stands in the ledgers of exactly two agents, its provider and its receiver, alike. */
export const dealsAgree = (): Checker => ({
  atRest(agents) {
    const sides = new Map<string, string[]>();
    for (const { member, record } of agents) {
      const self = member.agent.id;
      for (const { id, peer, role, item, detail } of member.agent.negotiations(record.state).commitments) {
        const [provider, receiver] = role === 'provider' ? [self, peer] : [peer, self];
        const terms = JSON.stringify({ id, provider, receiver, item, detail });
        sides.set(terms, [...(sides.get(terms) ?? []), self]);
      }
    }
    return [...sides]
      .filter(([, holders]) => holders.length !== 2 || holders[0] === holders[1])
      .map(([terms, holders]) => ({
        rule: 'deals-agree',
        message: `only ${holders.join(' and ')} knows of ${terms}`,
      }));
  },
});
