import { readShop, refusal, save } from '../../../../test/support/files.ts';

export const read = async (text, options = {}) =>
  (await readShop(save(text), { notify() {}, ...options })).problem;

export const refuse = (text, options = {}) => refusal(read(text, options));

/** Each order's operations as `machine:minutes`, with `|` between alternatives. */
export const routes = ({ orders }) =>
  orders.map(({ operations }) =>
    operations
      .map(({ durations }) => durations.map(({ machine, minutes }) => `${machine}:${minutes}`).join('|'))
      .join(' '),
  );

export const JOB_SHOP = '2 3\n0 4 2 7 1 3\n1 5 0 0 2 6\n';

export const FLEXIBLE = '2 3 1.5\n2 2 1 4 3 6 1 2 5\n1 1 3 9\n';

export const JUST_IN_TIME = '2 2\n0 4 10 0.5 0.25 1 3 14 1 2\n1 5 8 0.1 0.9 0 2 12 0.3 0.7\n';

export const TARDINESS = '26 24 79 46\n1 10 9 3\n60 0 120 90\n';

export const SETUPS = `Problem Instance: 1
Problem Size: 2
Begin Problem Specification
Process Times:
40
55
Weights:
0
7
Duedates:
90
60
Setup Times:
-1\t0\t3
-1\t1\t4
0\t1\t5
1\t0\t6
End Problem Specification
`;

export const SHOP = `kind: shop
name: Works
machines:
  - bench
  - id: lathe
    hours: mon-fri 06:00-14:00
    downtime: [{ start: 400, end: 420 }]
    setupMinutes: 20
    setups: [{ from: iron, to: bronze, minutes: 45 }, { to: iron, minutes: 5 }]
transport: [{ from: lathe, to: bench, minutes: 10 }]
orders:
  - id: pump
    due: 900
    inventoryCost: 0.5
    operations:
      - { id: casing, durations: { lathe: 60, bench: 90 }, family: iron }
      - { id: shaft, durations: { lathe: 30 }, after: [], inventoryCost: 2 }
      - { id: fit, durations: { bench: 45 }, after: [casing, { operation: shaft, lag: 30 }] }
  - id: 007
    operations:
      - { durations: { bench: 5 } }
      - { durations: { lathe: 7 } }
`;

export const TABLE = `order,operation,machine,duration,after,due,tardiness cost
shaft,10,saw,30,,600,
shaft,20,lathe|bench,90|240,,,
pump,casing,saw|bench,60,,900,1.5
pump,impeller,lathe,120,,900,
pump,fit,bench,45,casing|impeller,,
`;
