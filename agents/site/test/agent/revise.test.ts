import { describe, expect, it } from 'vitest';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { after, revise, STRATEGIES, undo } from './changes.ts';

const job = (id, minutes, more = {}) => order(id, [{ saw: minutes }], { due: 0, ...more });
const saw = (...orders) => site(['saw'], orders);
const route = order('R', [{ saw: 10 }, { mill: 20 }, { saw: 5 }], { due: 0 });
const shop = (...orders) => site(['saw', 'mill'], orders);
const dueOf = ({ orders }, id) => orders.find((each) => each.order === id).due;

describe.each(STRATEGIES)('the next export under %s', (strategy) => {
  const run = (first, ...events) => after(first, events, { strategy });

  it('has its new orders planned and its changed ones amended, and can be undone', async () => {
    const monday = saw(job('a', 60, { due: 600 }));
    const tuesday = revise(0, saw(job('a', 120, { due: 30 }), job('b', 30, { due: 600 })), { id: 'x' });
    const { slots, last } = await run(monday, tuesday);
    expect(slots).toEqual(['a/1 saw 0-120', 'b/1 saw 120-150']);
    expect(last.effect).toContain('The due date of a is now minute 30, and was minute 600');
    const undone = await run(monday, tuesday, undo(0, 'x'));
    expect([undone.plan, undone.orders.length]).toEqual([undone.initialPlan, 1]);
  });

  it('drops what an unlisted order has not begun, and keeps the cost of one that is done', async () => {
    expect((await run(shop(route), revise(15, shop()))).slots).toEqual(['R/1 saw 0-10', 'R/2 mill 10-30']);
    expect((await run(shop(route), revise(50, shop()))).cost).toBe(35);
  });

  it('may list only the operations that are left', async () => {
    const rest = { ...route, operations: [{ durations: { mill: 20 } }, { durations: { saw: 7 } }] };
    expect((await run(shop(route), revise(15, shop(rest)))).slots).toEqual([
      'R/1 saw 0-10',
      'R/2 mill 10-30',
      'R/3 saw 30-37',
    ]);
  });

  it('keeps what was reported, unless it changes that very thing', async () => {
    const [a, b] = [job('a', 10, { release: 50 }), job('b', 10, { release: 50 })];
    const events = [
      { at: 1, type: 'amend', order: 'a', due: 70 },
      { at: 1, type: 'cancel', order: 'b' },
    ];
    const longer = await run(saw(a, b), ...events, revise(2, saw(job('a', 15, { release: 50 }), b)));
    expect([longer.slots, dueOf(longer, 'a')]).toEqual([['a/1 saw 50-65'], 70]);
    const edit = revise(2, saw({ ...a, due: 90 }, b), { id: 'x' });
    expect(dueOf(await run(saw(a, b), ...events, edit), 'a')).toBe(90);
    expect(dueOf(await run(saw(a, b), ...events, edit, undo(3, 'x')), 'a')).toBe(70);
  });

  it('knows an order that came by event, also long after it was made', async () => {
    const placed = ['n', 'm'].map((id, at) => ({ at, type: 'order', order: job(id, 10) }));
    for (const at of [5, 9000]) {
      const { slots } = await run(saw(), ...placed, revise(at, saw(job('n', 10))));
      expect(slots).toEqual(['n/1 saw 0-10', 'm/1 saw 10-20']);
    }
  });

  it('may add a machine, remove one, and change the hours of running work', async () => {
    const both = (id, tardinessCost) => order(id, [{ saw: 20, mill: 20 }], { due: 0, tardinessCost });
    const first = saw(job('a', 20, { tardinessCost: 2 }), job('b', 20));
    const moved = site(
      ['mill'],
      [order('a', [{ mill: 20 }], { due: 0 }), order('b', [{ mill: 20 }], { due: 0 })],
    );
    expect((await run(first, revise(5, shop(both('a', 2), both('b', 1))))).slots).toEqual([
      'a/1 saw 0-20',
      'b/1 mill 5-25',
    ]);
    expect((await run(first, revise(5, moved))).slots).toEqual(['a/1 saw 0-20', 'b/1 mill 5-25']);
    const nights = { id: 'saw', cycle: { minutes: 100, working: [{ start: 50, end: 100 }] } };
    expect((await run(first, revise(5, { ...first, machines: [nights] }))).slots).toEqual([
      'a/1 saw 0-65 (5-50)',
      'b/1 saw 65-85',
    ]);
  });

  it('reaches an order at the site that makes it, which hands it back if it loses the machine', async () => {
    const own = order('own', [{ durations: { saw: 50 }, pin: 'saw' }], { due: 0, tardinessCost: 9 });
    const sites = { a: saw(own, job('sent', 10, { release: 20 })), b: shop() };
    const longer = await after(sites, [revise(5, saw(own, job('sent', 15, { release: 20 })))], { strategy });
    expect(slotsOf(longer.agents.b.plan)).toEqual(['sent/1 saw 20-35']);
    const back = await after(sites, [revise(5, site(['mill']), { agent: 'b' })], { strategy });
    expect([back.slots, back.agents.b.refused]).toEqual([['own/1 saw 0-50', 'sent/1 saw 50-60'], []]);
  });
});

it('a revision is refused whole if an order that has begun could not be finished', async () => {
  const { slots, last } = await after(shop(), [{ at: 0, type: 'order', order: route }, revise(5, saw())]);
  expect([slots.length, last.ignored]).toEqual([3, expect.stringMatching(/no machine for operation 2 of R/)]);
});

it('a part that has shipped may leave the export', async () => {
  const sites = { a: saw(job('part', 10)), b: saw(job('pump', 10, { release: 30 })) };
  const supplies = [{ from: { agent: 'a', order: 'part' }, to: { agent: 'b', order: 'pump' } }];
  const { slots, agents } = await after(sites, [revise(20, saw(job('next', 5)))], { supplies });
  expect([slots, slotsOf(agents.b.plan)]).toEqual([
    ['part/1 saw 0-10', 'next/1 saw 20-25'],
    ['pump/1 saw 30-40'],
  ]);
});

it('a site with no orders takes in its new hours', async () => {
  const closed = site([{ id: 'saw', downtime: [{ start: 0, end: 50 }] }]);
  const { slots } = await after(saw(), [revise(1, closed), { at: 2, type: 'order', order: job('n', 10) }]);
  expect(slots).toEqual(['n/1 saw 50-60']);
});
