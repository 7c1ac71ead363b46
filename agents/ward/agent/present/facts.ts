import type { Post } from '../../model/index.ts';
import { type Cell, cellKey, type NurseDay } from '../lines.ts';

/** Both days are included. The last may lie beyond the roster's end. */
interface Spell {
  readonly staff: string;
  readonly from: number;
  readonly to: number;
}

export interface EventPin extends NurseDay {
  readonly cell: Cell;
}

export type Statement =
  | ({ readonly type: 'absence' | 'return' } & Spell)
  | ({ readonly type: 'pin' } & EventPin)
  /** Lifts the file's pin too. */
  | ({ readonly type: 'unpin' } & NurseDay)
  | ({ readonly type: 'demand'; readonly required: number } & Post);

/** What an event has reported. Facts lie over the data file in the order of their minutes, and the last word holds. */
export type Fact = Statement & {
  /** Its id, by which an undo finds its facts. */
  readonly change: string;
  readonly minute: number;
  /** An edit of the file has set it aside. This is what the file said on the matter until then. */
  readonly overruled?: string;
};

export type FactOf<Type> = Fact & { readonly type: Type };

export const isSpell = (fact: Fact): fact is FactOf<'absence' | 'return'> =>
  fact.type === 'absence' || fact.type === 'return';

export const lastDayOf = (fact: Fact): number => (isSpell(fact) ? fact.to : fact.day);

export const spellsOf = (facts: readonly Fact[], staff: string) =>
  facts.filter(isSpell).filter((fact) => fact.staff === staff);

export const lastWordOn = (spells: readonly FactOf<'absence' | 'return'>[], day: number) =>
  spells.findLast(({ from, to }) => from <= day && day <= to);

/** The pins that events have set and that still stand, and the cells whose pin in the file is lifted. */
export function pinsIn(facts: readonly Fact[]) {
  const pins = new Map<string, EventPin>();
  const lifted = new Set<string>();
  for (const fact of facts.filter(({ overruled }) => overruled === undefined)) {
    if (fact.type === 'pin') pins.set(cellKey(fact), { staff: fact.staff, day: fact.day, cell: fact.cell });
    if (fact.type !== 'unpin') continue;
    pins.delete(cellKey(fact));
    lifted.add(cellKey(fact));
  }
  return { pins: [...pins.values()], lifted };
}
