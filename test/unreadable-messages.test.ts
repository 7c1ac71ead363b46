import { describe, expect, it } from 'vitest';
import { floorSchemas } from '../agents/site/agent/floor/floor-contract.ts';
import { contractSchemas } from '../agents/terminal/agent/deals/contract.ts';
import { coordinatorOf } from '../packages/cli/src/coordination/coordinator-of.ts';
import { loadDepartments } from '../packages/cli/src/loading/load-departments.ts';
import { openScenario } from '../packages/cli/src/scenario.ts';
import { order, site } from './support/factory.ts';
import { loansIn, needs, sick, ward, wardsInChain } from './support/hospital.ts';
import { settle, writeScenario } from './support/scenario.ts';
import { terminal } from './support/transit.ts';
import { withAgents } from './support/with-agents.ts';

/** Settles the scenario with every message as `rewrite` changes it, as if a later release had sent it. */
async function settleWith(scenario, rewrite, { isAudited = true } = {}) {
  const wrap = (agent) => ({
    ...agent,
    react(state, input, turn) {
      const send = (message) => turn.send({ ...message, ...rewrite(message, agent.id, turn.minute) });
      agent.react(state, input, { ...turn, send });
    },
  });
  const opened = await openScenario(writeScenario(scenario));
  const unaudited = { createAuditor: undefined };
  const groups = (await loadDepartments(opened)).map((group) => ({ ...group, ...(!isAudited && unaudited) }));
  const causes = new Set();
  const options = {
    groups,
    coordinator: wrap(coordinatorOf(opened)),
    onSetAside: (cause) => causes.add(cause),
  };
  return { ...(await settle(scenario, withAgents(options, wrap))), causes: [...causes] };
}

const lending = {
  wards: { a: ward({ staff: [], cover: needs(1, { day: 1 }) }), b: ward({ staff: ['Bea'] }) },
  loans: { marketRounds: 0 },
};

describe('a notice that cannot be read', () => {
  it.each([
    ['is of an unknown type', { type: 'Gossip' }, /unknown message type "Gossip"/],
    ['is a bulletin of an unknown type', { type: 'Bulletin', content: { type: 'x' } }, /Bulletin\.content/],
  ])('holds up no later notice if it %s', async (_, newer, cause) => {
    const result = await settleWith(
      { wards: wardsInChain, loans: { cost: 1 }, events: [sick('b', 'Bea', 0)] },
      ({ content }) => content?.type === 'closing' && newer,
    );
    expect(result.causes).toEqual([expect.stringMatching(cause)]);
    expect([loansIn(result), result.agents.a.cost]).toEqual([['Cat 1E b'], 100]);
  });

  it('is made up for by reconciling if it was about a commitment', async () => {
    const withdrawn = { ...lending, events: [sick('b', 'Bea', 1)] };
    const result = await settleWith(withdrawn, ({ type }) => type === 'Release' && { reason: { code: 7 } });
    expect(result.causes).toEqual([expect.stringMatching(/Release\.reason/)]);
    expect(result.negotiations.reconciliations).toMatchObject([{ agent: 'a', outcome: { removed: 1 } }]);
  });

  it('leaves nobody pledged if it was the decision on a chain', async () => {
    const result = await settleWith(
      { wards: wardsInChain, loans: { cost: 1 } },
      ({ type, to }) => type === 'Decision' && to === 'c' && { outcome: 'sealed' },
    );
    expect(result.causes).toEqual([expect.stringMatching(/Decision\.outcome/)]);
  });

  it.each(['request', 'opening', 'entry', 'turn', 'reply'])(
    'ends a market at the latest by its deadlines: %s',
    async (type) => {
      const { a, b, c } = wardsInChain;
      const { causes } = await settleWith(
        { wards: { b, a, c }, loans: { cost: 1 } },
        ({ content }) => content?.type === type && { content: { type: 'newer' } },
      );
      expect(causes).toEqual([expect.stringMatching(/Bulletin\.content/)]);
    },
  );

  it.each(['timetable', 'tariff'])('keeps no terminal waiting: %s', async (type) => {
    const { causes } = await settleWith(
      {
        terminals: { a: terminal([[5, 'b', 30]]), b: terminal([[22, 'D', 20]], { horizon: 120 }) },
        links: [{ from: 'a', to: 'b', minutes: 5, onward: { D: 1 } }],
      },
      ({ content }) => content?.type === type && { content: { type } },
      { isAudited: false },
    );
    expect(causes).toEqual([expect.stringMatching(/Bulletin\.content/)]);
  });

  it.each([
    ['the first windows', -1, 'share'],
    ['new windows', 12, 'survey'],
    ['the settling of new windows', 12, 'settle'],
  ])('ends a supply chain’s talks on %s at every site', async (_, from, pass) => {
    const supply = (agent, customer) => ({
      from: { agent, order: 'J' },
      to: { agent: customer, order: 'J' },
    });
    const making = (more) => site(['M'], [order('J', [{ M: 20 }], more)]);
    const breakdown = (at) => ({ at, agent: 'a', type: 'breakdown', machine: 'M', duration: 9 });
    const { agents } = await settleWith(
      {
        sites: { a: making(), b: making(), c: making({ due: 60 }) },
        supplies: [supply('a', 'b'), supply('b', 'c')],
        events: [breakdown(12), breakdown(23)],
      },
      ({ content }, sender, minute) =>
        content?.baton?.pass === pass &&
        sender === 'b' &&
        minute === from && { content: { ...content, baton: { ...content.baton, pass: 'newer' } } },
      { isAudited: false },
    );
    for (const id of ['a', 'b', 'c'])
      expect(agents[id].remarks).toContainEqual({ minute: from, text: expect.stringMatching(/broken off/) });
  });
});

describe('a negotiation', () => {
  it.each([
    ['Announce', { task: { purpose: 'newer' } }, /Announce\.task/, 'b Decline'],
    ['Announce', { binding: 'partly' }, /Announce\.binding/, 'b Decline'],
    ['PreBid', { type: 'Decline', reason: 'newer' }, /Decline\.reason/, 'a DefinitiveReject'],
    ['PreBid', { type: 'CounterOffer' }, /unknown message type/, 'a DefinitiveReject'],
    [
      'DefinitiveBid',
      { bid: { gives: ['newer'], takes: [], ends: [], price: 1, worth: 100, upset: 0 } },
      /bid\.gives/,
      'a DefinitiveReject',
    ],
  ])('ends in a refusal if its %s cannot be read: %j', async (type, newer, cause, answer) => {
    const result = await settleWith(lending, (message) => message.type === type && newer);
    expect([loansIn(result), result.causes]).toEqual([[], [expect.stringMatching(cause)]]);
    expect(result.wire.map((message) => `${message.from} ${message.type}`)).toContain(answer);
  });
});

describe('a term that the receiver does not know', () => {
  /** Adds a field to every part of a message of that type that has `key`. */
  const withTerm = (type, key) => (message) =>
    message.type === type &&
    JSON.parse(JSON.stringify(message), (_, part) =>
      part?.[key] === undefined ? part : { ...part, newer: 1 },
    );
  const typesFrom = ({ wire }, sender, receiver) =>
    wire.flatMap(({ from, to, type }) => (from === sender && to === receiver ? type : []));
  const unknownKey = expect.stringMatching(/Unrecognized key: "newer"/);

  it.each(['operations', 'durations', 'machine'])('has a site decline an order: beside "%s"', async (key) => {
    const jobs = ['J1', 'J2'].map((id) => order(id, [{ M: 10 }], { due: 10 }));
    const result = await settleWith(
      { sites: { a: site(['M'], jobs), b: site(['M']) } },
      (message) => message.to === 'b' && withTerm('Announce', key)(message),
    );
    expect([result.cost, result.causes]).toEqual([10, [unknownKey]]);
    expect(typesFrom(result, 'b', 'a')).toContain('Decline');
  });

  it('has a site reject an order that is offered in return', async () => {
    const closed = (id) => ({ id, downtime: [{ start: 0, end: 1000 }] });
    const a = site(['M1', closed('M2')], [order('J', [{ M1: 14, M2: 10 }], { due: 10 })]);
    const b = site([closed('M1'), 'M2'], [order('K', [{ M1: 10, M2: 14 }], { due: 10 })]);
    const result = await settleWith({ sites: { a, b } }, (message) => {
      const { takes } = withTerm('PreBid', 'operations')(message).bid ?? {};
      return takes && { bid: { ...message.bid, takes } };
    });
    expect([result.cost, result.causes]).toEqual([8, [expect.stringMatching(/bid\.takes.*"newer"/)]]);
    expect(typesFrom(result, 'a', 'b')).toContain('DefinitiveReject');
  });

  it('has a ward decline a shift', async () => {
    const result = await settleWith(lending, withTerm('Announce', 'day'));
    expect([loansIn(result), result.causes]).toEqual([[], [unknownKey]]);
  });

  it.each([
    ['a terminal’s move', contractSchemas.item, { type: 'move', from: 0, until: 1, vehicles: [] }],
    ['a terminal’s loan', contractSchemas.item, { type: 'vehicle', start: 0, end: 1 }],
    ['a machine’s slot', floorSchemas.item, { order: 'J', operation: '1', start: 0, end: 1 }],
  ])('is not dropped from %s', (_, schema, item) => {
    expect([item, { ...item, newer: 1 }].map((each) => schema.safeParse(each).success)).toEqual([
      true,
      false,
    ]);
  });
});

it.each(['Consult', 'Advice'])('departments go on alone if no %s can be read', async (type) => {
  const result = await settleWith(lending, (message) => message.type === type && { content: 'newer' });
  expect(result.causes).toContainEqual(expect.stringContaining(`${type}.content`));
  expect(loansIn(result)).toEqual(['Bea 1E a']);
});
