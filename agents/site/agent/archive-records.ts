import { detach } from '@parley/protocol';
import type { Register } from './changes/register.ts';
import { KEPT_MINUTES, type Records } from './records.ts';
import { refusedOf } from './report.ts';
import type { SiteContext } from './site-context.ts';

const DAY = 1440;
/** An export may list an order for so long after it was made, and it is not made again. */
const MADE_MINUTES = 30 * DAY;
const MOST_MADE = 5000;

/** The register without these orders, which have left the site for good. Those that were `made` keep their ids. */
export function withoutOrders(
  { site, turn }: SiteContext,
  register: Register,
  ids: readonly string[],
  made = ids,
): Register {
  const unlisted = made.filter((id) => !site.problem.orders.some((row) => row.id === id));
  return {
    entries: register.entries.filter(({ id }) => !ids.includes(id)),
    made: [...register.made, ...unlisted.map((id) => ({ id, minute: turn.minute }))].slice(-MOST_MADE),
  };
}

/** Forgets the orders that were refused or given away long ago. */
function forgetOldOrders(context: SiteContext): Records['refusals'] {
  const { site, state, turn } = context;
  const { refusals, sent } = detach(state.records);
  const isListed = (home: string, id: string) =>
    home === site.id && site.problem.orders.some((row) => row.id === id);
  const lapsed = refusals.filter(
    ({ minute, consignment: { home, order } }) =>
      Math.max(minute, order.deadline ?? order.due ?? 0) + KEPT_MINUTES < turn.minute &&
      !isListed(home, order.id),
  );
  const gone = sent.filter(
    ({ home, order, until = Infinity }) => until < turn.minute && !isListed(home, order),
  );
  const register = detach(state.register);
  const made = register.made.filter(({ minute }) => minute + MADE_MINUTES >= turn.minute);
  if (lapsed.length + gone.length === 0 && made.length === register.made.length) return [];
  state.records.refusals = refusals.filter((each) => !lapsed.includes(each));
  state.records.sent = sent.filter((each) => !gone.includes(each));
  const given = gone.flatMap(({ home, order }) => (home === site.id ? order : []));
  const refused = lapsed.flatMap(({ consignment: { home, order } }) => (home === site.id ? order.id : []));
  state.register = withoutOrders(context, { ...register, made }, [...given, ...refused], given);
  return lapsed;
}

/** Hands what a site has kept for people to the host once it is a day old. Its reports show it as before. */
export function archiveRecords(context: SiteContext): void {
  const { site, state, turn } = context;
  const older = <Entry extends { minute: number }>(list: Entry[], spared = 0): Entry[] => {
    const count = Math.min(
      list.length - spared,
      list.findLastIndex(({ minute }) => minute + DAY < turn.minute) + 1,
    );
    return count > 0 ? detach(list.splice(0, count)) : [];
  };
  const { records } = state;
  // Deals are taken back to the very plan only soon after they were made.
  older(state.otherSequels ?? []);
  const lists = Object.entries({
    refused: refusedOf(site, forgetOldOrders(context)),
    // The next repair asks whether the last had ended.
    repairs: older(records.repairs, 1),
    remarks: older(records.remarks),
    quotes: older(records.quotations),
    transfers: older(records.transfers),
  }).filter(([, list]) => list.length > 0);
  if (lists.length > 0) turn.archive({ report: site.id, lists: Object.fromEntries(lists) });
}
