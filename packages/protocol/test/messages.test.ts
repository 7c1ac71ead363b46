import { describe, expect, it } from 'vitest';
import { paceOf, parseMessage, UnreadableMessageError } from '../src/index.ts';
import { ofType, Table } from './table.ts';

const ping = {
  type: 'Ping',
  version: 1,
  from: 'a',
  to: 'b',
  serial: 1,
  minute: 0,
  planVersion: 1,
  heard: 0,
  oldestOpen: 1,
};

describe('reading a message', () => {
  it('drops fields that it does not know', () => {
    expect(parseMessage({ ...ping, later: true })).toEqual(ping);
  });

  it.each([
    [{ ...ping, version: 2 }, /message\.version/],
    [{ ...ping, type: 'constructor' }, /unknown message type "constructor"/],
    [{ ...ping, type: 'PreReject', negotiation: 'a#1', turn: 1 }, /PreReject\.toBeat/],
    [{ ...ping, type: 'PreAccept', negotiation: 'a', turn: 1 }, /PreAccept\.negotiation/],
    [null, /expected object/],
  ])('names what is wrong with %j', (message, cause) => {
    expect(() => parseMessage(message)).toThrow(UnreadableMessageError);
    expect(() => parseMessage(message)).toThrow(cause);
  });

  it('refuses a task of another domain, and a call in another’s name', () => {
    const table = new Table({ m: { wants: { job: 100 } }, a: {}, b: {} });
    const [announce] = table.run(ofType('Announce'));
    expect(() => table.deliver({ ...announce, task: { job: 7 } })).toThrow(/Announce\.task\.job/);
    expect(() => table.deliver({ ...announce, from: 'b' })).toThrow('"b" does not manage m#1');
  });
});

describe('the pace of a scenario', () => {
  const status = (agent, peer, more) => ({
    agent,
    idle: true,
    planVersion: 1,
    peerVersions: { [peer]: 1 },
    minute: 0,
    nextEventAt: null,
    ...more,
  });

  it.each([
    ['all are at rest', {}, { minute: 0, settled: true }],
    ['one is busy', { idle: false, nextEventAt: 60 }, { minute: 0, settled: false }],
    ['one has a plan that the other has not heard of', { planVersion: 2 }, { minute: 0, settled: false }],
    ['an event is still to come', { nextEventAt: 60 }, { minute: 60, settled: false }],
    ['one has moved on', { minute: 60, idle: false }, { minute: 60, settled: false }],
    ['one has sent no status', { agent: 'stranger' }, { minute: 0, settled: false }],
  ])('when %s', (_, change, pace) => {
    expect(paceOf(['a', 'b'], [status('a', 'b'), status('b', 'a', change)])).toEqual(pace);
  });
});
