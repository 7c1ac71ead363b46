import { type DemandCurve, MOST_GOODS, pooled } from '@parley/coordination';
import { detach } from '@parley/protocol';
import { isSameSlot } from '../loan-contract.ts';
import type { Bulletin } from './bulletins.ts';
import type { Member, Session } from './state.ts';

/** A good is a shift that members share, whatever each calls it. One that would bring too many stays out. */
export function admit(session: Session, id: string, { slots, curves }: Bulletin<'entry'>): void {
  const known = [...detach(session.goods)];
  const taken = new Set<number>();
  const goods = slots.map((slot) => {
    const found = known.findIndex((good, place) => isSameSlot(good, slot) && !taken.has(place));
    const place = found < 0 ? known.push(slot) - 1 : found;
    taken.add(place);
    return place;
  });
  if (known.length > MOST_GOODS) return;
  session.goods = known;
  session.members.push({ id, slots, goods, curves, lent: [] });
}

export function curvesByGood(members: readonly Member[], goods: number): DemandCurve[] {
  const curves = Array.from({ length: goods }, (): DemandCurve[] => []);
  for (const member of members)
    for (const [place, curve] of member.curves.entries()) curves[member.goods[place] ?? -1]?.push(curve);
  return curves.map(pooled);
}
