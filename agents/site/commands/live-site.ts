import type { LiveView, StoredDepartment } from '@parley/kind';
import { problemOf } from '../agent/planning.ts';
import type { SitePlan, SiteReport } from '../agent/report.ts';
import type { Site } from '../agent/site.ts';
import type { SchedulerState } from '../agent/state.ts';
import { guestId } from '../files/shop-plans.ts';
import { keyOf, type PlannedOperation, type ShopPlan, type ShopProblem } from '../model/index.ts';
import type { PlannedShop } from './score-shop.ts';

/** With the downtime and overtime that lay among archived work, and without the hard dates that had to give way to a supplier. */
function presentProblem(
  site: Site,
  { book }: SchedulerState,
  { pastDowntime = [], pastOvertime = [], concessions }: SiteReport,
): ShopProblem {
  const problem = problemOf(site, book);
  const conceded = new Set(concessions.map(({ order }) => order));
  return {
    ...problem,
    machines: problem.machines.map((each) => ({
      ...each,
      downtime: [...pastDowntime.filter(({ machine }) => machine === each.id), ...each.downtime],
      overtime: [...pastOvertime.filter(({ machine }) => machine === each.id), ...(each.overtime ?? [])],
    })),
    orders: problem.orders.map((order) =>
      conceded.has(order.id) ? { ...order, deadline: undefined } : order,
    ),
  };
}

/** Takes the archived orders out of a plan. An open order may have the id of one. */
function openerOf({ orders }: ShopProblem, whole: ShopPlan, open: ShopPlan, known: readonly string[]) {
  const slotOf = (each: PlannedOperation) => `${each.start} ${keyOf(each)}`;
  const slots = new Set(
    whole.operations.slice(0, whole.operations.length - open.operations.length).map(slotOf),
  );
  const gone = new Set(known);
  for (const { id } of orders) gone.delete(id);
  return ({ operations, rejected }: ShopPlan): ShopPlan => ({
    operations: operations.filter((each) => !gone.has(each.order) && !slots.has(slotOf(each))),
    ...(rejected && { rejected: rejected.filter((order) => !gone.has(order)) }),
  });
}

export function liveSite(
  site: Site,
  stored: StoredDepartment,
): LiveView<Omit<PlannedShop, 'plan'>, ShopPlan> {
  const [state, report] = [stored.state as SchedulerState, stored.report as SiteReport];
  const { book } = state;
  const problem = presentProblem(site, state, report);
  const outcomes = report.orders.map((each) => ({ ...each, id: guestId(each) }));
  const guests = new Map(
    outcomes.flatMap(({ id, order, home }) => (home === undefined ? [] : [[id, { order, home }]])),
  );
  // A list of rejected orders does not say whose they are.
  const rejectedId = (order: string) =>
    outcomes.find((each) => each.rejected && each.order === order)?.id ?? order;
  const completed = ({ operations, rejected }: SitePlan): ShopPlan => ({
    operations: operations.map(({ home, ...each }) => ({ ...each, order: guestId({ ...each, home }) })),
    ...(rejected && { rejected: rejected.map(rejectedId) }),
  });
  const plan = completed(report.plan);
  const openPartOf = openerOf(
    problem,
    plan,
    book.plan,
    outcomes.map(({ id }) => id),
  );
  return {
    file: { problem, floor: { openPartOf, frozen: book.frozen, report } },
    plan,
    initialPlan: completed(report.initialPlan),
    archivedCost: book.archived.cost,
    firstMinute: book.firstMinute,
    completed,
    feesOf(given) {
      const made = new Set(openPartOf(given).operations.map(({ order }) => order));
      // An order that was cancelled after its transfer has no work left, and its fee stands.
      return book.orders.flatMap(({ consignment: { home }, order: { id, operations } }) =>
        home !== site.id && (made.has(id) || operations.length === 0)
          ? { rule: 'transfer', owner: id, cost: site.transfers.cost }
          : [],
      );
    },
    asJson: ({ operations, rejected }) => ({
      operations: operations.map((each) => ({ ...each, ...guests.get(each.order) })),
      ...(rejected && { rejected: rejected.map((id) => guests.get(id)?.order ?? id) }),
    }),
  };
}
