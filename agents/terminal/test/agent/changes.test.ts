import { describe, expect, it } from 'vitest';
import { groupsOf, runScenario, settle } from '../../../../test/support/scenario.ts';
import { departuresOf, revision, terminal } from '../../../../test/support/transit.ts';

const hub = terminal([
  [10, 'D', 30, 'ferry'],
  [40, 'D', 30, 'train'],
]);

/** Events are the hub's unless they say otherwise, and have the ids e0, e1 and so on. */
const script = (events) => events.map((event, place) => ({ agent: 'hub', id: `e${place}`, ...event }));

async function hubAfter(events, options) {
  const { agents } = await settle({ terminals: { hub }, events: script(events) }, options);
  return { ...agents.hub, departures: departuresOf(agents.hub.plan) };
}

const linked = {
  terminals: {
    hub: terminal([[10, 'station', 20, 'ferry']]),
    station: terminal([[20, 'town', 50]], { horizon: 90 }),
  },
  links: [{ from: 'hub', to: 'station', minutes: 10, onward: { town: 1 } }],
};

const plansOf = ({ agents }, which = 'plan') =>
  Object.values(agents).map((each) => departuresOf(each[which]));

describe.each(['ecnp', 'central'])('under %s', (strategy) => {
  it('a delay reported late corrects the record down the line, and its undo puts it back', async () => {
    const delay = { at: 22, type: 'delay', vehicle: 'ferry', minutes: 20 };
    const late = await settle({ ...linked, events: script([delay]) }, { strategy });
    expect(plansOf(late)).toEqual([
      ['station 10 x0', 'station 30 x20'],
      ['town 20 x50', 'town 40 x20'],
    ]);
    expect(late.agents.hub.changes[0].effect).toEqual([
      'ferry, due at minute 10, comes at minute 30, 20 minutes late',
      'The departure to station at minute 10 took 0 passengers, not 20',
    ]);
    const events = script([delay, { at: 23, type: 'undo', event: 'e0' }]);
    expect(plansOf(await settle({ ...linked, events }, { strategy }))).toEqual(plansOf(late, 'initialPlan'));
  });

  it('a lent vehicle is called back when the fleet is cut, and lent again when that is undone', async () => {
    const fleet = { fleet: 1, roundTripMinutes: 20 };
    const busy = terminal(
      [10, 20].map((time) => [time, 'D', 50]),
      fleet,
    );
    const terminals = { busy, hub: terminal([], { ...fleet, destinations: ['E'] }) };
    const cut = { at: 1, ...revision({ ...terminals.hub, fleet: 0 }) };
    const run = (...events) => settle({ terminals, events: script(events) }, { strategy });
    const { agents } = await run(cut);
    expect([agents.busy.loans, agents.hub.loans]).toEqual([[], []]);
    expect(departuresOf(agents.busy.plan)).not.toEqual(['D 10 x50', 'D 20 x50']);
    const undone = await run(cut, { at: 2, type: 'undo', event: 'e0' });
    expect(departuresOf(undone.agents.busy.plan)).toEqual(['D 10 x50', 'D 20 x50']);
    const spare = await run({ at: 1, agent: 'busy', type: 'cancel', time: 20 });
    expect([spare.agents.busy.loans, spare.agents.hub.loans]).toEqual([[], []]);
  });
});

describe('an event', () => {
  const delay = { at: 1, type: 'delay', vehicle: 'train', minutes: 5 };
  const pin = { at: 1, type: 'pin', destination: 'D', time: 25 };
  const cancel = { at: 12, type: 'cancel', destination: 'D', time: 10 };

  it.each([
    ['adds a delay to a delay', [delay, delay], ['D 10 x30', 'D 50 x30']],
    [
      'corrects them both',
      [delay, delay, { ...delay, at: 2, type: 'correction', minutes: 1 }],
      ['D 10 x30', 'D 41 x30'],
    ],
    [
      'undoes one of them',
      [delay, { ...delay, minutes: 2 }, { at: 2, type: 'undo', event: 'e0' }],
      ['D 10 x30', 'D 42 x30'],
    ],
    [
      'undoes an undo',
      [delay, { at: 2, type: 'undo', event: 'e0' }, { at: 3, type: 'undo', event: 'e1' }],
      ['D 10 x30', 'D 45 x30'],
    ],
    ['cancels an arrival', [{ at: 1, type: 'cancel', vehicle: 'train' }], ['D 10 x30']],
    ['cancels departures', [{ ...cancel, time: 40, minutes: 5 }], ['D 10 x30', 'D 45 x30']],
    ['strikes out a departure that never left', [cancel], ['D 12 x30', 'D 40 x30']],
    [
      'puts it back',
      [
        { ...cancel, minutes: 9 },
        { at: 13, type: 'undo', event: 'e0' },
      ],
      ['D 10 x30', 'D 40 x30'],
    ],
    ['unpins', [pin, { ...pin, at: 2, type: 'unpin' }], ['D 10 x30', 'D 40 x30']],
  ])('%s', async (_, events, departures) => expect((await hubAfter(events)).departures).toEqual(departures));

  it('says why it does nothing', async () => {
    const { changes } = await hubAfter([
      { ...pin, type: 'unpin' },
      { ...delay, type: 'correction', minutes: 0 },
      { ...cancel, at: 1, time: 11 },
      { at: 1, type: 'cancel', vehicle: 'train' },
      delay,
    ]);
    expect(changes.map(({ ignored }) => ignored)).toEqual([
      'the departure to D at minute 25 is not pinned',
      'the terminal knows already that train is on time',
      'the timetable has no departure to D at minute 11',
      undefined,
      'train is cancelled; undo that if it comes after all',
    ]);
  });

  it.each([
    [{ type: 'cancel', vehicle: 'train', destination: 'D', time: 40 }, /destination: .*not both/],
    [{ type: 'cancel', destination: 'D' }, /time: missing/],
    [{ type: 'correction', vehicle: 'trian', minutes: 0 }, /did you mean "train"/],
  ])('%j is refused', (event, message) =>
    expect(groupsOf({ terminals: { hub }, events: script([{ at: 1, ...event }]) })).rejects.toThrow(message),
  );
});

describe('a revision', () => {
  it('keeps what was reported, wherever the file now lists it and under whatever name', async () => {
    const { departures } = await hubAfter([
      { at: 1, type: 'delay', vehicle: 'train', minutes: 5 },
      { at: 1, type: 'surge', destination: 'D', time: 55, passengers: 40 },
      { at: 1, type: 'pin', destination: 'D', time: 20 },
      {
        at: 2,
        ...revision(
          terminal([
            [40, 'D', 35, 'express'],
            [30, 'E', 9],
            [10, 'D', 30, 'ferry'],
          ]),
        ),
      },
    ]);
    expect(departures).toEqual(['D 10 x30', 'D 20 x0', 'E 30 x9', 'D 45 x35', 'D 55 x40']);
  });

  it.each([
    [
      'smaller and dearer vehicles',
      { ...hub, vehicleCapacity: 20, departureCost: 200 },
      ['D 40 x20', 'D 41 x10'],
      510,
    ],
    ['fewer passengers', terminal([[10, 'D', 5, 'ferry']]), [], 100],
    ['another destination', terminal([[30, 'E', 5]]), ['E 30 x5'], 200],
    ['a horizon that is past', terminal([[2, 'D', 0]], { horizon: 5 }), [], 100],
  ])('to %s leaves what has left, at what it cost', async (_, data, later, cost) => {
    expect(await hubAfter([{ at: 20, ...revision(data) }])).toMatchObject({
      departures: ['D 10 x30', ...later],
      cost,
    });
  });

  it('is refused if it moves minute 0', async () => {
    const events = script([{ at: 1, ...revision({ ...hub, start: '2027-03-02' }) }]);
    const { agents } = await runScenario({ terminals: { hub: { ...hub, start: '2027-03-01' } }, events });
    expect(agents.hub.changes[0].ignored).toMatch('this terminal counts its minutes from 2027-03-01');
  });

  it('is refused if it breaks a link', async () => {
    const events = script([{ at: 1, ...revision(hub) }]);
    const { agents } = await runScenario({ ...linked, events });
    expect(agents.hub.changes[0].ignored).toMatch('"station" is missing, and the link to station needs it');
    expect(agents.hub.plan).toEqual(agents.hub.initialPlan);
  });
});

describe('service days', () => {
  const daysOf = (count, time, destination, more) =>
    terminal(
      Array.from({ length: count }, (_, day) => [1440 * day + time, destination, 1]),
      { departureCost: 5000, ...more, horizon: 1440 * (count - 1) + more.horizon },
    );
  const hubOf = (count) => daysOf(count, 10, 'station', { horizon: 60 });
  const stationOf = (count) => daysOf(count, 20, 'town', { horizon: 90 });
  const network = { terminals: { hub: hubOf(1), station: stationOf(1) }, links: linked.links };

  it('keep nobody overnight, and wait for a terminal that has a day less', async () => {
    const { agents } = await settle({ ...network, events: script([{ at: 5, ...revision(hubOf(2)) }]) });
    expect(departuresOf(agents.hub.plan)).toEqual(['station 10 x1', 'station 1450 x1']);
    expect(agents.station.unplanned).toEqual([{ from: 'hub', since: 1440, passengers: 1 }]);
  });

  it('go to the archive, and stay in the result', async () => {
    const events = [2, 3, 4].flatMap((count) => [
      { at: 1440 * (count - 1), ...revision(hubOf(count)) },
      { at: 1440 * (count - 1) + 1, agent: 'station', ...revision(stationOf(count)) },
    ]);
    const { agents, cost } = await settle({ ...network, events: script(events) });
    expect(departuresOf(agents.station.plan)).toEqual(
      [20, 1460, 2900, 4340].map((time) => `town ${time} x2`),
    );
    expect([agents.station.openFrom, agents.station.queue.length, cost]).toEqual([1440, 4410, 40_000]);
    expect(agents.station.destinations).toMatchObject([{ departures: 4, passengers: 8 }]);
  });
});

it('a departure whose cancellation is undone late stays out, if its vehicle has left on another trip', async () => {
  const lone = terminal([[10, 'D', 30]], { fleet: 1, roundTripMinutes: 8 });
  const events = script([
    { at: 11, type: 'cancel', destination: 'D', time: 10 },
    { at: 15, type: 'undo', event: 'e0' },
  ]);
  const { agents } = await settle({ terminals: { hub: lone }, events });
  expect(departuresOf(agents.hub.plan)).toEqual(['D 11 x30']);
  expect(agents.hub.changes[1].effect).toEqual([expect.stringMatching(/still counts as not run/)]);
});

it('a vehicle that came back early under one revision is not out again under the next', async () => {
  const arrivals = [
    [10, 'D', 30],
    [16, 'D', 30],
  ];
  const withTrip = (roundTripMinutes) => terminal(arrivals, { fleet: 1, roundTripMinutes });
  const events = script([
    { at: 12, ...revision(withTrip(6)) },
    { at: 30, ...revision(withTrip(8)) },
  ]);
  const { agents } = await settle({ terminals: { hub: withTrip(8) }, events });
  expect(departuresOf(agents.hub.plan)).toEqual(['D 10 x30', 'D 16 x30']);
});
