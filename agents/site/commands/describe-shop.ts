import { groupBy } from '@parley/documents';
import { boundWords, listBreaches, type Times } from '@parley/kind';
import { amount, counted, table } from '@parley/kind/text';
import type { PlannedOperation, ShopProblem } from '../model/index.ts';
import type { Solution } from '../solver/index.ts';

/** A large plan shows the start of every sequence, within about this many rows in all. */
const MOST_OPERATIONS_SHOWN = 240;
const MOST_MACHINES_SHOWN = 30;

const MEASURES = {
  cost: { is: 'It costs', bound: 'none can cost less than' },
  makespan: { is: 'Its makespan is', bound: 'none can be shorter than' },
  completion: { is: "The orders' ends add up to", bound: 'none can have less than' },
} as const;

function sequence(
  machine: string,
  operations: readonly PlannedOperation[],
  mostRows: number,
  times: Times,
): string {
  const rows = operations
    .toSorted((one, other) => one.start - other.start || one.end - other.end)
    .map(({ start, end, order, operation, pauses = [] }) => {
      const paused = pauses
        .map((pause) => [pause.start, pause.end].map((end) => times.at(end)).join(times.dates ? ' to ' : '-'))
        .join(', ');
      return [times.at(start), times.at(end), order, operation, paused];
    });
  const hasPauses = operations.some(({ pauses }) => pauses !== undefined);
  const head = ['Start', 'End', 'Order', 'Operation', hasPauses ? 'Paused' : ''];
  return table(`Machine ${machine}`, head, rows, mostRows);
}

function sequences({ machines }: ShopProblem, { plan }: Solution, times: Times): string[] {
  const byMachine = groupBy(plan.operations, ({ machine }) => machine);
  const used = machines.filter(({ id }) => byMachine.has(id));
  const shown = used.slice(0, MOST_MACHINES_SHOWN);
  const isSmall = plan.operations.length <= MOST_OPERATIONS_SHOWN;
  const mostRows = isSmall ? Infinity : Math.ceil(MOST_OPERATIONS_SHOWN / shown.length);
  const leftOut = used.length - shown.length;
  return [
    ...shown.map(({ id }) => sequence(id, byMachine.get(id) ?? [], mostRows, times)),
    leftOut > 0 ? `… and ${counted(leftOut, 'more machine')}; --json gives them all` : '',
  ];
}

/** The dearest first, so that a table that is cut short keeps the orders that need a look. */
function orders(problem: ShopProblem, solution: Solution, times: Times): string {
  const dueDates = new Map(problem.orders.map(({ id, due }) => [id, due === undefined ? '' : times.at(due)]));
  const rejected = new Set(solution.plan.rejected);
  const rows = solution.orders
    .toSorted((one, other) => other.cost - one.cost)
    .map(({ order, end, tardyMinutes, cost }) => [
      order,
      end === null ? (rejected.has(order) ? 'rejected' : '') : times.at(end),
      dueDates.get(order) ?? '',
      tardyMinutes,
      cost,
    ]);
  return table('Orders', ['Order', 'End', 'Due', 'Late by', 'Cost'], rows);
}

function verdict({ objective }: ShopProblem, solution: Solution): string {
  const { feasible, cost, violations, plan } = solution;
  if (!feasible)
    return `No legal plan was found. The nearest breaks ${counted(violations.length, 'hard rule')}.`;
  const { is, bound } = MEASURES[objective];
  const late = solution.orders.filter(({ tardyMinutes }) => tardyMinutes > 0).length;
  const counts = [
    counted(solution.orders.length, 'order'),
    ...(late > 0 ? [`${late} late`] : []),
    ...(plan.rejected ? [`${plan.rejected.length} rejected`] : []),
  ];
  return `A legal plan for ${counts.join(', ')}. ${is} ${amount(cost)}${boundWords(solution, bound)}.`;
}

export function describeShop(problem: ShopProblem, solution: Solution, times: Times): string[] {
  return [
    ...sequences(problem, solution, times),
    orders(problem, solution, times),
    listBreaches('Broken hard rules', solution.violations, times),
    verdict(problem, solution),
  ];
}
