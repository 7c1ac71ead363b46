import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommand } from '../../../../test/support/command.ts';
import { groupsOf, runScenario, settle, testFolder } from '../../../../test/support/scenario.ts';
import { departuresOf, terminal } from '../../../../test/support/transit.ts';

/** Alone, the port runs one bus at 14, which misses the station's big departure at 22. */
const connected = (more = {}) => ({
  terminals: {
    port: terminal([
      [10, 'station', 20],
      [14, 'station', 2],
    ]),
    station: terminal(
      [
        [22, 'town', 90],
        [40, 'town', 90],
      ],
      { horizon: 90 },
    ),
  },
  links: [{ from: 'port', to: 'station', minutes: 10, onward: { town: 1 } }],
  ...more,
});

describe('linked terminals', () => {
  it('carry each other’s passengers when isolated', async () => {
    const { agents, cost, negotiations } = await settle(connected(), { strategy: 'isolated' });
    expect(departuresOf(agents.port.plan)).toEqual(['station 14 x22']);
    expect(departuresOf(agents.station.plan)).toEqual(['town 22 x90', 'town 24 x22', 'town 40 x90']);
    expect([cost, negotiations.opened]).toEqual([480, 0]);
  });

  it.each(['ecnp', 'cnp', 'central'])('move a departure to make a connection, under %s', async (strategy) => {
    const scenario = connected();
    scenario.terminals.station.departureCost = 200;
    const [alone, { agents, cost }] = [
      await settle(scenario, { strategy: 'isolated' }),
      await settle(scenario, { strategy }),
    ];
    expect(departuresOf(agents.port.plan)).toEqual(['station 10 x20', expect.stringMatching(/x2$/)]);
    expect(departuresOf(agents.station.plan)).toEqual(['town 22 x110', 'town 40 x92']);
    expect([alone.cost, cost]).toEqual([760, 672]);
  });

  it('tell each other no demand and no other line', async () => {
    const { wire } = await settle(connected());
    expect(JSON.stringify(wire)).not.toMatch(/town|arrivals|"passengers":90/);
  });

  it('hold a departure for a late vehicle, and say so down the line', async () => {
    const events = [{ at: 5, agent: 'port', type: 'delay', time: 14, minutes: 1 }];
    const { agents } = await settle(connected({ events }), { strategy: 'isolated' });
    expect(agents.port.repairs).toMatchObject([
      { minute: 5, moved: ['to station, minute 14: held until 15'], cost: 20 },
    ]);
    expect(agents.station.repairs[0]).toMatchObject({
      causes: ['other vehicles come from port'],
      movedCount: 1,
      matchUp: 26,
    });
    expect(departuresOf(agents.station.initialPlan)).toContain('town 24 x22');
  });

  it('report passengers who arrive after the last departure', async () => {
    const { violations, settled } = await runScenario(
      connected({ events: [{ at: 20, agent: 'station', type: 'blockage', from: 'port', minutes: 80 }] }),
    );
    expect(settled).toBe(true);
    expect(violations).toMatchObject([
      {
        agent: 'station',
        rule: 'stranded',
        message: expect.stringContaining('22 of the passengers for town who arrive at minute 100'),
      },
    ]);
  });
});

describe('a repair', () => {
  const hub = terminal([10, 20, 30, 40, 50].map((time) => [time, 'D', 30]));
  const surge = { at: 21, agent: 'hub', type: 'surge', destination: 'D', passengers: 40 };

  it('leaves gone vehicles alone, and rejoins the timetable', async () => {
    const { agents } = await settle({ terminals: { hub }, events: [surge] });
    expect(departuresOf(agents.hub.plan)).toEqual([
      'D 10 x30',
      'D 20 x30',
      'D 21 x40',
      'D 30 x30',
      'D 40 x30',
      'D 50 x30',
    ]);
    expect(agents.hub.repairs).toMatchObject([
      { cost: 100, lowerBound: 100, plainCost: 360, matchUp: 22, movedCount: 1 },
    ]);
  });

  it('adds nothing under push-back', async () => {
    expect(
      (await settle({ terminals: { hub }, events: [surge], hq: { repair: { policy: 'push-back' } } })).cost,
    ).toBe(860);
  });

  it('lets a frozen departure give its vehicle to a pin', async () => {
    const terminals = { hub: terminal([[10, 'D', 30]], { fleet: 1, roundTripMinutes: 9 }) };
    const events = [{ at: 2, agent: 'hub', type: 'pin', destination: 'D', time: 12 }];
    expect(departuresOf((await settle({ terminals, events, hq: { rolling: {} } })).agents.hub.plan)).toEqual([
      'D 12 x30',
    ]);
  });

  it('keeps a frozen departure that it would otherwise hold', async () => {
    const events = [{ at: 25, agent: 'hub', type: 'delay', time: 30, minutes: 2 }];
    const timesUnder = async (hq) =>
      (await settle({ terminals: { hub }, events, hq })).agents.hub.plan.departures.map(({ time }) => time);
    expect(await timesUnder({})).toEqual([10, 20, 32, 40, 50]);
    expect(await timesUnder({ rolling: { lookahead: 30, fix: 1 } })).toEqual([10, 20, 30, 32, 40, 50]);
  });
});

describe.each(['ecnp', 'central'])('a vehicle loan under %s', (strategy) => {
  const fleet = { fleet: 1, roundTripMinutes: 20 };
  const terminals = {
    busy: terminal(
      [
        [10, 'D', 50],
        [20, 'D', 50],
      ],
      fleet,
    ),
    quiet: terminal([[50, 'E', 5]], fleet),
  };

  it('is made where it saves more than it costs', async () => {
    const { agents, cost } = await settle(
      { terminals, vehicleLoans: { cost: 30, minutes: 5 } },
      { strategy },
    );
    expect(agents.quiet.loans).toEqual([{ peer: 'busy', role: 'lender', start: 20, end: 30 }]);
    expect([agents.busy.cost, cost]).toEqual([230, 330]);
    expect(
      (await settle({ terminals, vehicleLoans: { cost: 450 } }, { strategy })).agents.busy.loans,
    ).toEqual([]);
  });
});

it.each([
  [
    { links: [{ from: 'port', to: 'station', minutes: 1, onward: { twon: 1 } }] },
    /links\[0\]\.onward\.twon: .*did you mean "town"/,
  ],
  [
    { links: [{ from: 'port', to: 'station', minutes: 1, onward: { town: 0.7, x: 0.4 } }] },
    /add up to more than 1/,
  ],
  [
    {
      links: [
        { from: 'port', to: 'station', minutes: 1, onward: { port: 1 } },
        { from: 'station', to: 'port', minutes: 1, onward: { station: 1 } },
      ],
    },
    /round in a circle/,
  ],
  [
    { events: [{ at: 0, agent: 'port', type: 'delay', time: 11, minutes: 1 }] },
    /events\[0\]\.time: no such arrival is due at minute 11/,
  ],
  [{ events: [{ at: 9, agent: 'port', type: 'pin', destination: 'station', time: 3 }] }, /minute 3 is past/],
  [
    { events: [{ at: 0, agent: 'port', type: 'blockage', from: 'station', minutes: 1 }] },
    /no link leads here from "station"/,
  ],
])('a scenario with %j is refused', (more, message) =>
  expect(groupsOf(connected(more))).rejects.toThrow(message),
);

describe('parley solve, for a terminal', () => {
  function solve(data, ...flags) {
    const path = join(testFolder(), 'hub.json');
    writeFileSync(path, JSON.stringify(data, null, 1));
    return runCommand('solve', path, ...flags);
  }

  it('shares the terminal between destinations, with a proof', async () => {
    const { status, stdout } = await solve(
      terminal(
        [
          [0, 'A', 30],
          [0, 'B', 20],
        ],
        { horizon: 3, terminalCapacity: 40 },
      ),
      '--json',
    );
    expect({ status, ...JSON.parse(stdout) }).toMatchObject({
      status: 0,
      feasible: true,
      cost: 220,
      lowerBound: 220,
      violations: [],
    });
  });

  it('names the destination and the minutes of demand that cannot leave', async () => {
    const { status, stderr } = await solve(terminal([[58, 'A', 50]], { vehicleCapacity: 20 }));
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /arrivals: .*10 of the passengers for A who arrive at minute 58 have not left by minute 59/,
    );
  });
});
