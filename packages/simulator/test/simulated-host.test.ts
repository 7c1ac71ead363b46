import { MESSAGE_VERSION } from '@parley/protocol';
import { expect, test } from 'vitest';
import { CRASH_POINTS, Network, USUAL_FAULTS } from '../src/network.ts';
import { SimulatedHost } from '../src/simulated-host.ts';
import { Timeline } from '../src/timeline.ts';

const envelope = { planVersion: 0, heard: 0, oldestOpen: 0 };
const ping = {
  type: 'Ping',
  version: MESSAGE_VERSION,
  from: 'b',
  to: 'a',
  serial: 1,
  minute: -1,
  ...envelope,
};

/** Answers a message twice, and wakes 100 ms later by its own clock. */
const agent = {
  id: 'a',
  peers: ['b'],
  initialState: () => ({ taken: 0, wakeMs: null }),
  react(state, { type }, { nowMs, send }) {
    if (type === 'timer') state.wakeMs = null;
    if (type !== 'message') return;
    Object.assign(state, { taken: state.taken + 1, wakeMs: nowMs + 100 });
    for (const to of ['b', 'b']) send({ type: 'Pong', to, ...envelope });
  },
  wakeAtMs: ({ wakeMs }) => wakeMs,
  standing: () => ({ idle: true, planVersion: 1, peerVersions: {} }),
};

async function afterPing(crashes, skewsMs = []) {
  const timeline = new Timeline();
  const story = [];
  const host = new SimulatedHost(
    { agent, script: [], seed: 1 },
    {
      timeline,
      network: { crash: () => crashes.shift() ?? null, skewMs: () => skewsMs.shift() ?? 0 },
      onStored: (_, { messages }) => story.push(messages.length > 0 ? 'store' : 'step'),
      onStatus() {},
      onCrash: () => story.push('crash'),
      send: ({ serial }) => story.push(serial),
    },
  );
  host.take({ type: 'delivery', text: JSON.stringify(ping) });
  while (await timeline.runNext());
  return { story: story.join(' '), state: host.record.state, endMs: timeline.nowMs };
}

// A bare step is the restart, the same delivery once more, or the timer.
test.each([
  ['read', 'crash step store 1 2 step'],
  ['stored', 'store crash 1 2 step step step'],
  ['partlySent', 'store 1 crash 1 2 step step step'],
  ['sent', 'store 1 2 crash 1 2 step step step'],
  ['acknowledged', 'store 1 2 crash 1 2 step step'],
])(
  'a host that crashes once it has %s takes the message once, and sends every answer',
  async (after, story) => {
    expect(await afterPing([{ after, shareSent: 0.5, downMs: 10 }])).toMatchObject({
      story,
      state: { taken: 1, wakeMs: null },
    });
  },
);

test("timers follow the host's own clock, also when a restart sets it back", async () => {
  expect((await afterPing([], [5000])).endMs).toBe(100);
  expect((await afterPing([{ after: 'acknowledged', downMs: 10 }], [5000, 3000])).endMs).toBe(2100);
});

test('the usual faults are of every kind, and then stop', () => {
  const network = new Network(1, USUAL_FAULTS);
  network.startFaults(0);
  const times = (make) => Array.from({ length: 5000 }, (_, place) => make(place));
  const arrivals = (nowMs) =>
    times((place) => network.arrivalsMs({ from: `${place}`, to: `${-place}` }, nowMs));
  expect(new Set(times(() => network.crash(0)?.after))).toEqual(new Set([undefined, ...CRASH_POINTS]));
  expect(new Set(arrivals(0).map(({ length }) => length))).toEqual(new Set([0, 1, 2]));
  expect(Math.max(...arrivals(0).flat())).toBeGreaterThan(30_000);
  expect(Math.max(...times(() => network.skewMs()))).toBeGreaterThan(30_000);
  expect(new Set(arrivals(200_000).map(({ length }) => length))).toEqual(new Set([1]));
});
