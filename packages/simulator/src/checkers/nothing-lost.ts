import type { Checker } from './checker.ts';

/** Agents send only what their peers can read, take every event, and end every negotiation. */
export const nothingLost = (onSetAside?: (cause: string) => void): Checker => ({
  afterStep({ agent }, { setAside }) {
    if (setAside === null) return [];
    onSetAside?.(setAside);
    return onSetAside
      ? []
      : [{ rule: 'messages-readable', message: `${agent.id} set a message aside: ${setAside}` }];
  },
  atEnd: (agents) =>
    agents.flatMap(({ member: { agent, script }, record }) => [
      ...script.slice(record.eventsTaken).map(({ at }) => ({
        rule: 'events-taken',
        message: `${agent.id} never took its event at minute ${at}`,
      })),
      ...agent.negotiations(record.state).openNegotiations.map((id) => ({
        rule: 'negotiations-end',
        message: `${agent.id} still has ${id} open`,
      })),
    ]),
});
