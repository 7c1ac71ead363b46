const order = ([id, due, turning]: readonly [string, number, number]): string => `\
  - id: ${id}
    due: ${due}
    tardinessCost: 2 # for each minute late
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: ${turning} } }
`;

const site = (name: string, orders: readonly Parameters<typeof order>[0][]): string => `\
# A made-up site. Times are minutes from Monday's midnight, so 480 is 08:00.
kind: shop
name: ${name}

machines:
  - { id: saw, hours: mon-fri 08:00-16:00 }
  - { id: lathe, hours: mon-fri 08:00-16:00 }

# An order's operations run one after the other.
orders:
${orders.map(order).join('')}`;

export const STARTER_FILES = {
  'scenario.yaml': `\
# Two made-up sites on one Monday. North has more orders than it can finish on time, and South has slack.
version: 1
name: my-factories

# With sharesPlan, the monitor may show a site's schedule.
agents:
  - { id: north, kind: scheduler, data: north.yaml, sharesPlan: true }
  - { id: south, kind: scheduler, data: south.yaml, sharesPlan: true }

# An order made at another site costs this much more, and can start this much later.
transfers: { cost: 40, minutes: 30 }

events:
  - { at: 600, agent: north, type: breakdown, machine: lathe, duration: 60 } # Monday 10:00
`,
  'north.yaml': site('North', [
    ['N-1', 660, 120],
    ['N-2', 720, 120],
    ['N-3', 780, 120],
  ]),
  'south.yaml': site('South', [['S-1', 900, 60]]),
};
