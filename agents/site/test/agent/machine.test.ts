import { describe, expect, it } from 'vitest';
import { offerFor } from '../../agent/machine/bidding.ts';
import { newTimeline } from '../../agent/machine/timeline.ts';

const machine = { id: 'M1', downtime: [{ start: 50, end: 60 }], setups: [], otherSetupMinutes: 0 };
const curve = (minute) => ({ points: [{ minute, cost: 0 }], slopeAfter: 1 });
const work = (order, minutes, from = 0) => ({
  order,
  operation: '1',
  minutes,
  resumable: false,
  interruptible: false,
  curve: curve(from),
});
const booking = (order, start, end) => ({ ...work(order, end - start, start), start, end });
const timeline = { ...newTimeline(machine), queue: [booking('J1', 0, 10), booking('J2', 20, 30)] };

describe('a machine', () => {
  it.each([
    ['work that overlaps', [booking('J1', 0, 10), booking('J2', 8, 18)]],
    ['work in its downtime', [booking('J1', 0, 10), booking('J2', 45, 55)]],
    ['started work moved', [booking('J1', 6, 16)]],
    ['started work dropped', [booking('J2', 20, 30)]],
    ['new work in the past', [booking('J1', 0, 10), booking('J3', 4, 4)]],
  ])('refuses to book %s', (_, queue) => {
    expect(offerFor(timeline, { type: 'book', queue }, 5)).toEqual(expect.any(String));
  });

  it('keeps finished work when it books a new queue', () => {
    const { queue } = offerFor(timeline, { type: 'book', queue: [booking('J3', 15, 18)] }, 15).timeline;
    expect(queue.map(({ order }) => order)).toEqual(['J1', 'J3']);
  });

  it('prices the overrun that it has learnt to expect', () => {
    const queue = [booking('J1', 0, 14), booking('J2', 20, 30)];
    const overran = offerFor(timeline, { type: 'book', queue, machine }, 9).timeline;
    const priceOn = (known) => offerFor(known, { type: 'place', works: [work('J3', 6, 14)] }, 9).price;
    expect([priceOn(timeline), priceOn(overran)]).toEqual([0, 4]);
  });
});
