import type { Breach } from '../evaluation.ts';
import type { Weight } from '../problem.ts';

/** Collects broken rules: hard ones as violations, weighted ones as penalties. */
export class BreachList {
  readonly violations: Breach[] = [];
  readonly penalties: Breach[] = [];
  /** How far the hard rules are broken. */
  readonly hardUnits = { nurses: 0, cover: 0 };

  charge(weight: Weight, units: number, breach: Omit<Breach, 'cost'>): void {
    if (weight === 'hard') this.forbid(breach, units);
    else if (weight !== 0) this.penalties.push({ ...breach, cost: weight * units });
  }

  forbid(breach: Omit<Breach, 'cost'>, units = 1): void {
    this.hardUnits[breach.staff === undefined ? 'cover' : 'nurses'] += units;
    this.violations.push({ ...breach, cost: 0 });
  }
}
