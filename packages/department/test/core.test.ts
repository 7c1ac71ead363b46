import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { afterTrial, continueRepair, createDepartment, DepartmentContext } from '../src/index.ts';

const quote = (price) => ({
  bid: { gives: ['box'], takes: [], ends: [], price, worth: 100, upset: 0 },
  change: null,
  resources: [],
});

/** Every event calls for a new plan. `taken` lists the outcomes that reached it. */
const kind = {
  name: 'store',
  Context: DepartmentContext,
  policyOf: () => ({ margin: 0, schemas: { task: z.string(), item: z.string() } }),
  initialState: (_, core) => ({ ...core, isDue: true, taken: [] }),
  negotiationsOf: ({ dealings }) => dealings,
  keepInitialPlan() {},
  takeClock() {},
  changes: {
    take(context) {
      context.state.isDue = true;
      context.planChanged();
      return { did: [] };
    },
  },
  hasPlanning: ({ isDue }) => isDue,
  plan(context) {
    if (context.state.isDue && !context.state.job) context.start({ type: 'plan' }, 'plan');
  },
  bid: {
    start: (_, { task }) => ({ solve: `price ${task}` }),
    finish: (_context, _question, price) => quote(price),
  },
  appraise: { start: () => null, finish: () => null },
  isUrgent: (task) => task === 'urgent',
  calling: { needs: () => [], prepare: () => true, call() {} },
  jobs: {
    plan: {
      take(context, outcome) {
        context.state.taken.push(outcome);
        context.state.isDue = false;
        context.planChanged();
      },
    },
  },
  workOf: () => 1,
  reportedParts: () => [],
  report: () => ({}),
};

const withRule = (rule) => ({ jobs: { plan: { ...kind.jobs.plan, ...rule } } });

class Driver {
  jobs = [];
  sent = [];
  minute = 0;
  #serial = 0;

  constructor(changes = {}) {
    const setup = { id: 'us', peers: ['them'], plain: false, coordinator: null, firstEventMinute: null };
    this.agent = createDepartment({ ...kind, ...changes }, setup, {});
    this.state = this.agent.initialState();
    this.take({ type: 'start' });
  }

  take(...inputs) {
    const turn = {
      nowMs: 0,
      minute: this.minute,
      random: () => 0.5,
      note() {},
      log() {},
      send: (message) => this.sent.push(JSON.parse(JSON.stringify(message))),
      solve: (_, job) => this.jobs.push(job),
    };
    for (const input of inputs)
      this.state = produce(this.state, (draft) => this.agent.react(draft, input, turn));
    return this;
  }

  solved(outcome) {
    return this.take({ type: 'solved', job: this.state.job.id, outcome });
  }

  failed() {
    return this.take({ type: 'solveFailed', job: this.state.job.id, cause: 'out of memory' });
  }

  changed() {
    return this.take({ type: 'event', number: 1, id: 'news', event: {} }, { type: 'timer' });
  }

  ticked() {
    this.minute += 1;
    return this.take({ type: 'clock' }, { type: 'timer' });
  }

  asked(task) {
    const serial = ++this.#serial;
    const call = {
      type: 'Announce',
      negotiation: `them#${serial}`,
      turn: 0,
      openedAtMs: 0,
      binding: false,
      task,
    };
    return this.take({
      type: 'message',
      message: { ...call, from: 'them', serial, planVersion: 1, heard: 0, oldestOpen: 1 },
    });
  }

  get answers() {
    return this.sent.flatMap(({ type, bid, basis }) =>
      basis === undefined ? [] : [[type, bid?.price, basis]],
    );
  }
}

describe.each(['changed', 'ticked'])('once the department has %s during a solve', (change) => {
  it('a plan is dropped and made again', () => {
    const { state, jobs } = new Driver()[change]().solved('stale').solved('fresh');
    expect([state.taken, jobs]).toEqual([['fresh'], ['plan', 'plan']]);
  });

  it('a plan that outlives changes is taken', () => {
    expect(new Driver(withRule({ outlivesChanges: true }))[change]().solved('stale').state.taken).toEqual([
      'stale',
    ]);
  });

  it('a price is not sent', () => {
    expect(new Driver().solved('first').asked('box')[change]().solved(7).answers).toEqual([]);
  });
});

it('a stale price that outlives changes names the plan version that it rests on', () => {
  const driver = new Driver({
    bid: { ...kind.bid, outlivesChanges: true },
    takeClock: (context) => context.planChanged(),
  });
  driver.solved('first').asked('box').ticked().solved(7);
  expect([driver.answers, driver.state.dealings.planVersion]).toEqual([[['PreBid', 7, 1]], 2]);
});

it('a restart starts the lost job again, and ignores the old outcome', () => {
  const { state, jobs } = new Driver().take({ type: 'start' }, { type: 'solved', job: 1, outcome: 'old' });
  expect([state.taken, jobs]).toEqual([[], ['plan', 'plan']]);
});

it('a failed solve stops the department, has its fallback taken, or turns a question down', () => {
  expect(() => new Driver().failed()).toThrow('us could not be planned: out of memory');
  expect(new Driver(withRule({ fallback: 'as it was' })).failed().state.taken).toEqual(['as it was']);
  expect(new Driver().solved('first').asked('box').failed().answers).toEqual([['Decline', undefined, 1]]);
});

it('plans before it prices, prices what is urgent first, and is at work meanwhile', () => {
  const driver = new Driver().asked('box').asked('urgent');
  expect(driver.agent.standing(driver.state)).toMatchObject({ idle: false, awaits: null });
  expect(driver.solved('first').solved(1).solved(2).jobs).toEqual(['plan', 'price urgent', 'price box']);
});

it('runs quick jobs within the turn', () => {
  const { jobs, answers } = new Driver({ solveAtOnce: (job) => job.length }).asked('box');
  expect([jobs, answers]).toEqual([[], [['PreBid', 9, 1]]]);
});

it('widens a repair until it meets its lower bound', () => {
  const scopes = { narrowest: { resources: 1, until: 10 }, widest: { resources: 8, until: 100 } };
  const trouble = { repair: 1, minute: 0, ...scopes, lowerBound: 3, plainCost: 50, trials: [] };
  const method = {
    troubleOf: (_, open) => open,
    jobFor: (_context, _open, { resources, until }) => [resources, until],
    take({ state }, cost, { attempt }) {
      state.trouble = afterTrial(state.trouble ?? trouble, attempt, cost);
    },
    finish: ({ state }, _, reason) => Object.assign(state, { isDue: false, taken: [reason] }),
  };
  const plan = (context) =>
    context.state.job || continueRepair(method, context, context.state.trouble ?? trouble);
  const { jobs, state } = new Driver({ plan, jobs: { trial: method } }).solved(null).solved(20).solved(3);
  expect([jobs.join(' '), state.taken]).toEqual(['1,10 2,20 4,40', ['bound']]);
});
