import type { Breach } from '../evaluation.ts';
import type { Weight } from '../problem.ts';

/** Collects broken rules: hard ones as violations, weighted ones as penalties. */
export class BreachList {
  readonly violations: Breach[] = [];
  readonly penalties: Breach[] = [];

  charge(weight: Weight, units: number, breach: Omit<Breach, 'cost'>): void {
    if (weight === 'hard') this.forbid(breach);
    else if (weight !== 0) this.penalties.push({ ...breach, cost: weight * units });
  }

  forbid(breach: Omit<Breach, 'cost'>): void {
    this.violations.push({ ...breach, cost: 0 });
  }
}
