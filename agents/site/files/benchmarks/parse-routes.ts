import { LIMITS } from '@parley/documents';
import type { Objective, ShopProblem, Target } from '../../model/index.ts';
import { type NumberRow, Numbers } from './numbers.ts';
import { machineId, orderId, plainMachine, sequentialOrder } from './parts.ts';

/** An operation whose machines are still numbered as in the file. */
interface NumberedStep {
  readonly choices: readonly { readonly machine: number; readonly minutes: number }[];
  readonly endTargets?: readonly Target[];
}

/** The formats that share a header `jobs machines` and one route for each job. */
interface RouteFormat {
  readonly objective: Objective;
  /** Where a file uses neither machine 0 nor the highest number, custom decides. */
  readonly usualFirstMachine: 0 | 1;
  /** For a format whose routes do not state their own length. */
  readonly numbersPerOperation?: number;
  readStep(numbers: Numbers, field: string, readMachine: (field: string) => number): NumberedStep;
}

const readChoice = (numbers: Numbers, field: string, readMachine: (field: string) => number) => ({
  machine: readMachine(`${field}, machine`),
  minutes: numbers.whole(`${field}, duration`, 0, LIMITS.minutes),
});

const ROUTE_FORMATS = {
  jobshop: {
    objective: 'makespan',
    usualFirstMachine: 0,
    numbersPerOperation: 2,
    readStep: (...source) => ({ choices: [readChoice(...source)] }),
  },
  fjs: {
    objective: 'makespan',
    usualFirstMachine: 1,
    readStep(numbers, field, readMachine) {
      const length = numbers.whole(`${field}, number of machines`, 1, LIMITS.machines);
      const choices = Array.from({ length }, () => readChoice(numbers, field, readMachine));
      if (new Set(choices.map(({ machine }) => machine)).size === length) return { choices };
      throw numbers.refuse(field, 'lists one machine twice');
    },
  },
  jit: {
    objective: 'cost',
    usualFirstMachine: 0,
    numbersPerOperation: 5,
    readStep: (numbers, field, readMachine) => ({
      choices: [readChoice(numbers, field, readMachine)],
      endTargets: [
        {
          at: numbers.whole(`${field}, due date`, 0, LIMITS.minutes),
          earlinessCost: numbers.decimal(`${field}, earliness weight`, LIMITS.weight),
          tardinessCost: numbers.decimal(`${field}, tardiness weight`, LIMITS.weight),
        },
      ],
    }),
  },
} satisfies Record<string, RouteFormat>;

/** Reads machine numbers, and learns from them whether they count from 0 or from 1. */
class MachineNumbering {
  first: number | undefined;

  constructor(
    private readonly numbers: Numbers,
    private readonly count: number,
  ) {}

  readonly read = (field: string): number => {
    const machine = this.numbers.whole(field, this.first ?? 0, this.count - 1 + (this.first ?? 1));
    if (machine === 0) this.first = 0;
    if (machine === this.count) this.first = 1;
    return machine;
  };
}

function readHeader(numbers: Numbers, width: number, format: RouteFormat) {
  numbers.limitTo(width);
  const jobs = numbers.whole('number of jobs', 0, LIMITS.operations);
  const machines = numbers.whole('number of machines', 1, LIMITS.machines);
  if (format === ROUTE_FORMATS.fjs && numbers.left > 0) numbers.decimal('machines per operation', Infinity);
  numbers.expectEnd('header');
  return { jobs, machines };
}

/** `isNamed`: the user gave the format, so a route need not visit as many machines as there are. */
export function parseRoutes(
  file: string,
  rows: readonly NumberRow[],
  name: keyof typeof ROUTE_FORMATS,
  isNamed: boolean,
): ShopProblem {
  const format: RouteFormat = ROUTE_FORMATS[name];
  const numbers = new Numbers(file, rows);
  const [header = 0, ...widths] = rows.map(({ words }) => words.length);
  const { jobs, machines } = readHeader(numbers, header, format);
  const numbering = new MachineNumbering(numbers, machines);
  // Routes may be wrapped over several lines; where they are not, line ends help to place a fault.
  const isLinePerJob = widths.length === jobs;
  numbers.limitTo(widths.reduce((sum, width) => sum + width, 0));

  const routeLength = (order: string): number => {
    const { numbersPerOperation } = format;
    if (!numbersPerOperation) return numbers.whole(`${order}, number of operations`, 0, LIMITS.operations);
    return isNamed && isLinePerJob ? Math.ceil(numbers.left / numbersPerOperation) : machines;
  };
  const routes = Array.from({ length: jobs }, (_, job) => {
    const order = `order ${orderId(job)}`;
    if (isLinePerJob) numbers.limitTo(widths[job] ?? 0);
    const route = Array.from({ length: routeLength(order) }, (_, step) =>
      format.readStep(numbers, `${order}, operation ${step + 1}`, numbering.read),
    );
    if (isLinePerJob) numbers.expectEnd(order);
    return route;
  });
  numbers.expectEnd(`after the header's ${jobs} jobs`);
  return toProblem(format.objective, machines, routes, numbering.first ?? format.usualFirstMachine);
}

function toProblem(
  objective: Objective,
  machines: number,
  routes: readonly (readonly NumberedStep[])[],
  firstMachine: number,
): ShopProblem {
  const named = ({ choices, ...rest }: NumberedStep) => ({
    durations: choices.map(({ machine, minutes }) => ({
      machine: machineId(machine - firstMachine),
      minutes,
    })),
    ...rest,
  });
  return {
    objective,
    machines: Array.from({ length: machines }, (_, position) => plainMachine(machineId(position))),
    orders: routes.map((route, position) => sequentialOrder(position, route.map(named))),
    transport: [],
  };
}
