import { describe, expect, it } from 'vitest';
import { stateOf } from '../src/page/model/negotiation-state.ts';
import { verdictOf } from '../src/page/model/verdict.ts';
import { deal, message, runOf } from './page-support.ts';

const tell = (type, peer, more = {}) => message('icu', type, peer, more);
const reply = (peer, type, more = {}) => message(peer, type, 'icu', more);
const priced = (price, worth = 100) => ({ bid: { worth, price, upset: 5 } });
const preBids = (prices) =>
  Object.entries(prices).flatMap(([peer, price]) => [
    tell('Announce', peer),
    reply(peer, 'PreBid', priced(price)),
  ]);
const leads = (peer, price) => [tell('PreAccept', peer), reply(peer, 'DefinitiveBid', priced(price))];
const wins = (peer, price, saving = 80) => [
  ...leads(peer, price),
  tell('DefinitiveAccept', peer),
  reply(peer, 'Confirmed'),
  deal(peer, saving),
];

function verdictAfter(...frames) {
  const run = runOf(frames.flat());
  const negotiation = run.negotiations.get('icu#1');
  return verdictOf(negotiation, stateOf(run, negotiation));
}

describe('the sentence on a negotiation', () => {
  it('gives the lead and the saving', () => {
    expect(
      verdictAfter(preBids({ east: 20, west: 32 }), wins('east', 20), tell('DefinitiveReject', 'west')),
    ).toBe(
      'east won with the best of 2 bids: 12 ahead of west on merit. The deal saved the two of them 80 in all.',
    );
  });

  it('calls a tie a tie', () => {
    expect(verdictAfter(preBids({ east: 20, west: 20 }), wins('east', 20))).toContain('won a tie with west');
  });

  it('ranks by the definitive bid, though the pre-bid was better', () => {
    expect(verdictAfter(preBids({ east: 10, west: 20 }), leads('east', 50), wins('west', 20))).toContain(
      '30 ahead of east',
    );
  });

  it.each([
    ['its bid lapsed', [...leads('east', 10), tell('DefinitiveAccept', 'east'), reply('east', 'Lapsed')]],
    ['icu turned it down on pricing its own side', [...leads('east', 10), tell('DefinitiveReject', 'east')]],
    ['it withdrew', [tell('PreAccept', 'east'), reply('east', 'Decline', { reason: 'busy' })]],
    ['it made no definitive bid in time', [tell('PreAccept', 'east')]],
    [
      'icu either favoured a friend',
      [tell('PreReject', 'east'), reply('east', 'Decline', { reason: 'noBetter' })],
    ],
  ])('says that a better bid lost because %s', (cause, frames) => {
    expect(
      verdictAfter(
        preBids({ east: 10, west: 20 }),
        frames,
        wins('west', 20),
        tell('DefinitiveReject', 'east'),
      ),
    ).toContain(`west won without the best bid. east bid better, but ${cause}`);
  });

  it('does not take a hard rule for money', () => {
    expect(verdictAfter(preBids({ east: 20 }), wins('east', 20, 1_000_080))).toBe(
      'east won with the only bid. The deal meets a hard rule that would otherwise be broken.',
    );
  });

  it('tells a refusal from silence', () => {
    const asked = tell('Announce', 'east');
    expect(verdictAfter(asked)).toBe('icu has asked 1, and has 0 bids so far.');
    expect(verdictAfter(asked, reply('east', 'Decline', { reason: 'noGain' }))).toContain(
      'could help at a gain',
    );
    expect(verdictAfter(asked, tell('DefinitiveReject', 'east'))).toContain('busy or silent');
  });

  it('asks for a person when an award is unconfirmed', () => {
    const agent = { id: 'icu', unconfirmed: [{ negotiation: 'icu#1', peer: 'east' }] };
    expect(
      verdictAfter(leads('east', 20), tell('DefinitiveAccept', 'east'), { type: 'agent', agent }),
    ).toContain('east has gone silent');
  });
});
