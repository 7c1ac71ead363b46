/** What an agent tells the others so that each can see when all is done. It holds nothing of the plan. */
export interface Standing {
  /** No solve, hold, open negotiation or unacknowledged notice, and nobody left to ask. */
  readonly idle: boolean;
  /** The peers whose word is all that it lacks to be idle. Null while it works or negotiates. */
  readonly awaits?: readonly string[] | null;
  readonly planVersion: number;
  /** The version of each peer's plan that `idle` is true for. */
  readonly peerVersions: Readonly<Record<string, number>>;
  /** It has left, or has yet to join. */
  readonly isAway?: boolean;
}

export interface Status extends Standing {
  readonly agent: string;
  readonly minute: number;
  /** The minute of the agent's next scripted event, or of the next work that it has set itself. */
  readonly nextEventAt: number | null;
  /** The minute at which its plan ends, if that is fixed. */
  readonly planEndsAt?: number;
}

export interface Pace {
  /** Where every agent's scenario clock should stand; null while no status is known. */
  readonly minute: number | null;
  readonly settled: boolean;
}

/**
 * The statuses need not be taken at one moment. An idle agent wakes only for a plan version that is
 * new to it, and a manager hears its contractor's new version before it goes idle. So if all are idle
 * and agree on every version, nothing can start again, whatever old messages are still under way.
 */
function isAtRest(statuses: readonly Status[]): boolean {
  const versions = new Map(statuses.map((status) => [status.agent, status.planVersion]));
  return statuses.every(
    (status) =>
      status.idle &&
      Object.entries(status.peerVersions).every(([peer, version]) => versions.get(peer) === version),
  );
}

/** The status as if those for whom `isGone` holds were no peers. */
const without = (status: Status, isGone: (id: string) => boolean): Status => ({
  ...status,
  idle: status.idle || (Boolean(status.awaits?.some(isGone)) && Boolean(status.awaits?.every(isGone))),
  peerVersions: Object.fromEntries(Object.entries(status.peerVersions).filter(([id]) => !isGone(id))),
});

/**
 * Decides, with no coordinator, whether the declared agents have settled or may go on to the next
 * scripted event. An agent that has sent no status keeps everyone waiting: silence is not agreement.
 */
export function paceWithout(
  excused: readonly string[],
  declared: readonly string[],
  known: readonly Status[],
): Pace {
  const wanted = new Set(declared.filter((id) => !excused.includes(id)));
  const isPlain = (status: Status) => status.idle && excused.length === 0;
  const statuses = known
    .filter((status) => wanted.has(status.agent))
    .map((status) => (isPlain(status) ? status : without(status, (id) => !wanted.has(id))));
  if (statuses.length === 0) return { minute: null, settled: false };
  // A clock moves only when all were at rest, so the one furthest ahead speaks for everyone.
  const minute = Math.max(...statuses.map((status) => status.minute));
  const together = statuses.length === wanted.size && statuses.every((status) => status.minute === minute);
  if (!together || !isAtRest(statuses)) return { minute, settled: false };
  const coming = statuses.flatMap((status) => status.nextEventAt ?? []);
  return coming.length === 0 ? { minute, settled: true } : { minute: Math.min(...coming), settled: false };
}

/** For those who cannot tell who is still running: one that has left is not waited for once it is at rest. */
export function paceOf(declared: readonly string[], known: readonly Status[]): Pace {
  const minute = Math.max(
    ...known.flatMap((status) => (declared.includes(status.agent) ? status.minute : [])),
  );
  const hasLeft = (status: Status) =>
    status.isAway && status.idle && (status.minute < minute || status.nextEventAt === null);
  const excused = known.filter(hasLeft).map(({ agent }) => agent);
  return paceWithout(declared.every((id) => excused.includes(id)) ? [] : excused, declared, known);
}
