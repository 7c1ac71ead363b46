import type { Status } from '@parley/protocol';
import type { AgentRecord, Member } from './record.ts';

const DAY = 1440;
/** Where no plan has a fixed end, the clock jumps no further than this at once. */
const MOST_DAYS_AHEAD = 31;
/** A revision that extends a plan may come this long after the old end, although peers' plans end there too. */
const RENEWAL_MINUTES = 7 * DAY;

/** What bounds a clock that jumps from event to event. */
export interface Outlook {
  readonly statuses: readonly Pick<Status, 'agent' | 'planEndsAt' | 'isAway'>[];
  /** Of the scenario's last event. The clock goes that far in any case. */
  readonly lastEventAt: number;
}

/** The furthest that the clock may jump from `minute`, and whose plan ends there. */
export function limitOf(
  { statuses, lastEventAt }: Outlook,
  minute: number,
): { minute: number; agent?: string } {
  const [first] = statuses
    .flatMap(({ agent, planEndsAt = -1, isAway }) =>
      !isAway && planEndsAt > minute ? { agent, minute: planEndsAt } : [],
    )
    .sort((one, other) => one.minute - other.minute);
  const limit = first ?? { minute: Math.max(0, minute) + MOST_DAYS_AHEAD * DAY };
  return limit.minute >= lastEventAt ? limit : { minute: lastEventAt };
}

/** Why a report for minute `at` must not move the clock there. `after` is the agent's state once it has taken it. */
export function farReportFault(
  { agent, dated = (same) => same }: Member,
  record: AgentRecord,
  { at, after = record.state }: { readonly at: number; readonly after?: unknown },
  outlook: Outlook | undefined,
): string | null {
  if (!outlook || at <= Math.max(0, record.minute, outlook.lastEventAt)) return null;
  const [oldEnd = 0, planEndsAt] = [agent.planEnd?.(record.state), agent.planEnd?.(after)];
  const isRenewal = (planEndsAt ?? 0) > oldEnd && at <= oldEnd + RENEWAL_MINUTES;
  const others = outlook.statuses.filter(
    (each) => each.agent !== agent.id && !(isRenewal && (each.planEndsAt ?? 0) <= oldEnd),
  );
  const statuses = [{ agent: agent.id, planEndsAt }, ...others];
  const limit = limitOf({ statuses, lastEventAt: 0 }, record.minute);
  if (at <= limit.minute) return null;
  const harm =
    limit.agent === undefined
      ? `more than ${MOST_DAYS_AHEAD} days ahead; the latest that is taken now is ${dated(`minute ${limit.minute}`)}`
      : `past the end of the plan of "${limit.agent}", which ends at ${dated(`minute ${limit.minute}`)}`;
  return (
    `at: a report for ${dated(`minute ${at}`)} would move every department's clock ${harm}. ` +
    'Leave out "at" to report it now. On a clock that runs (--clock), a report waits for its time.'
  );
}
