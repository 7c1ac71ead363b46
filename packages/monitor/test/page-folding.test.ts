import { describe, expect, it } from 'vitest';
import { stateOf } from '../src/page/model/negotiation-state.ts';
import { fold, resumeRun } from '../src/page/model/run.ts';
import { searchNegotiations } from '../src/page/model/search.ts';
import { parseTrace } from '../src/page/model/trace.ts';
import { deal, hello, message, runOf } from './page-support.ts';

const many = (count, frameAt) => Array.from({ length: count }, (_, place) => frameAt(place + 1));
const announce = (negotiation, more = {}) => message('icu', 'Announce', 'east', { negotiation, ...more });

describe('folding frames', () => {
  it('takes a frame once, and draws a repeated message once', () => {
    const run = runOf([announce('icu#1'), announce('icu#1')]);
    fold(run, { ...announce('icu#1'), seq: run.seq });
    expect(run.messageCount).toBe(2);
    expect(run.negotiations.get('icu#1').steps).toMatchObject([{ repeats: 1 }]);
  });

  it('carries on with the same run, remembers its gap, and forgets another run', () => {
    const run = runOf([announce('icu#1')]);
    expect(resumeRun(resumeRun(run, { ...hello, hasGap: true }), hello)).toMatchObject({
      messageCount: 1,
      hello: { hasGap: true },
    });
    expect(resumeRun(run, { ...hello, run: 'second' })).toMatchObject({ messageCount: 0, seq: -1 });
  });

  it('is not misled by a reply that is seen before its request', () => {
    const run = runOf([message('east', 'Decline', 'icu', { reason: 'noGain' }), announce('icu#1')]);
    expect(stateOf(run, run.negotiations.get('icu#1'))).toBe('no-deal');
  });

  it('counts a hard rule apart from savings, and a deal once', () => {
    const run = runOf([deal('east', 80), deal('east', 80), deal('east', 2_000_000, 'icu#2')]);
    expect([...run.partnerships.values()]).toEqual([
      { manager: 'icu', peer: 'east', deals: 2, saving: 80, hardRulesMet: 1 },
    ]);
  });

  it.each([
    ['final', 'deal'],
    ['void', 'void'],
  ])('holds a part of a joint deal as a pledge until the decision is %s', (outcome, state) => {
    const [negotiation, joint] = ['icu#floor-1', 'icu#joint-1'];
    const run = runOf([
      announce(negotiation, { joint }),
      message('east', 'Confirmed', 'icu', { negotiation }),
    ]);
    expect(stateOf(run, run.internal.get(negotiation))).toBe('pledged');
    runOf([message('icu', 'Decision', 'east', { negotiation: undefined, joint, outcome })], run);
    expect(stateOf(run, run.internal.get(negotiation))).toBe(state);
  });

  it("stays bounded, and lets no call on a department's own parts push out one between departments", () => {
    const run = runOf([announce('icu#1'), ...many(5000, (serial) => announce(`icu#floor-${serial}`))]);
    expect([run.negotiations.size, run.internal.size, run.forgottenCount]).toEqual([1, 1000, 4000]);
    runOf(
      many(5000, (serial) => announce(`icu#${serial}`)),
      run,
    );
    runOf(
      many(5000, (cost) => ({ type: 'system', settled: false, minute: cost, cost })),
      run,
    );
    expect(run.negotiations.size).toBe(3000);
    expect(run.costs.length).toBeLessThanOrEqual(600);
    expect([run.costs[0].cost, run.costs.at(-1).cost]).toEqual([1, 5000]);
  });

  it('finds negotiations by agent, state and text, newest first', () => {
    const run = runOf([
      announce('icu#1', { about: 'Night on day 3' }),
      announce('icu#2'),
      deal('west', 5, 'icu#2'),
    ]);
    const found = (filter) => searchNegotiations(run, filter).map(({ id }) => id);
    expect(found({})).toEqual(['icu#2', 'icu#1']);
    expect(found({ agent: 'west' })).toEqual(['icu#2']);
    expect(found({ state: 'open' })).toEqual(['icu#1']);
    expect(found({ text: 'day NIGHT' })).toEqual(['icu#1']);
    expect(found({ within: 'parts' })).toEqual([]);
  });
});

describe('reading a trace', () => {
  const head = `${JSON.stringify(hello)}\r\n`;

  it('reads one frame a line', () => {
    expect(parseTrace(`${head}${JSON.stringify({ ...deal('east', 1), seq: 1 })}\n`).frames).toHaveLength(1);
  });

  it.each([
    [' \n', 'it is empty'],
    ['{"settled":true}', 'it does not begin with a "hello" frame'],
    [`${head}{"type":"mess`, 'line 2 is not JSON'],
    [`${head}{"type":"message","seq":1}`, 'line 2 is not a frame'],
  ])('refuses %j', (text, cause) => {
    expect(() => parseTrace(text)).toThrow(cause);
  });
});
