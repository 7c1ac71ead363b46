import type { Random } from '@parley/anytime';
import { sort } from 'd3-array';
import { OFF } from '../compiled/grid.ts';
import type { Share } from './master.ts';
import type { Cell, Decision } from './restrictions.ts';
import type { Column, Subproblem } from './subproblem.ts';

const NEARLY_ONE = 1 - 1e-6;
/** A dive's step takes at most this share of the split cells, and after the first only heavy ones. */
const STEP_SHARE = 0.1;
const SAFE_WEIGHT = 0.6;

export interface WeightedCell extends Cell {
  weight: number;
}

/** How much of each cell the mix of lines takes. */
export function weighCells({ members, model }: Subproblem, shares: readonly Share[]): WeightedCell[] {
  const { days, roles } = model.grid;
  const cells = new Map<number, WeightedCell>();
  for (const { column, weight } of shares) {
    const { member, line } = column;
    for (const day of members[member]!.finder.span.freeDays) {
      const role = line[day]!;
      const key = (member * days + day) * (roles + 1) + role + 1;
      const cell = cells.get(key);
      if (cell) cell.weight += weight;
      else cells.set(key, { member, day, role, weight });
    }
  }
  return [...cells.values()];
}

function isSplit({ weight }: { readonly weight: number }): boolean {
  return weight < NEARLY_ONE;
}

/** By member. */
export function heaviestColumns(shares: readonly Share[]): Column[] {
  const heaviest: Share[] = [];
  for (const share of shares) {
    if (share.weight > (heaviest[share.column.member]?.weight ?? 0)) heaviest[share.column.member] = share;
  }
  return heaviest.map(({ column }) => column);
}

/** The cell to branch on: the most evenly split, where working or not counts for more than which shift. */
export function evenestCell(cells: readonly WeightedCell[], random: Random): WeightedCell | undefined {
  let evenest: WeightedCell | undefined;
  let best = 0;
  for (const cell of cells) {
    if (!isSplit(cell)) continue;
    const score =
      cell.weight * (1 - cell.weight) * (cell.role === OFF ? 2 : 1) * (1 + 0.1 * random.fraction());
    if (score > best) [evenest, best] = [cell, score];
  }
  return evenest;
}

/** One step of a dive: the split cells that are nearest to whole are taken. */
export function roundUp(
  cells: readonly WeightedCell[],
  shares: readonly Share[],
  random: Random,
): Decision[] {
  const split = cells.filter(isSplit);
  if (split.length === 0) return [];
  const ranked = sort(split, ({ weight }) => -(weight + 0.1 * random.fraction()));
  // Cells of one line at most for each member, so that she always has a line left.
  const witnesses = new Map<number, readonly Share[]>();
  const decisions: Decision[] = [];
  for (const cell of ranked.slice(0, Math.ceil(STEP_SHARE * split.length))) {
    const { member, day, role } = cell;
    const agreeing = (witnesses.get(member) ?? shares).filter(
      ({ column }) => column.member === member && column.line[day] === role,
    );
    if (agreeing.length === 0 || (decisions.length > 0 && cell.weight < SAFE_WEIGHT)) continue;
    witnesses.set(member, agreeing);
    decisions.push({ member, day, role, taken: true });
  }
  return decisions;
}
