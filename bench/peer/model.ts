export type Term = readonly [variable: number, coefficient: number];

/** Stands for no limit, and is far enough below 2^63 for CP-SAT's overflow checks. */
export const UNLIMITED = 2 ** 40;

export const not = (literal: number): number => -literal - 1;

export const ones = (variables: readonly number[]): Term[] => variables.map((variable) => [variable, 1]);

const columnsOf = (terms: readonly Term[]) => ({
  vars: terms.map(([variable]) => variable),
  coeffs: terms.map(([, coefficient]) => coefficient),
});

/** A variable plus a constant, or the constant alone. */
export const affine = (variable: number | undefined, offset = 0) => ({
  ...columnsOf(variable === undefined ? [] : [[variable, 1]]),
  offset,
});

type Affine = ReturnType<typeof affine>;

/**
 * Builds OR-Tools' `CpModelProto`, in which variables and intervals are indices. The package's own builder
 * would do, but this project has to pass its type check without that package.
 */
export class Model {
  readonly #variables: object[] = [];
  readonly #constraints: object[] = [];
  readonly #costs = new Map<number, number>();
  #fixedCost = 0;

  integer(least: number, most: number): number {
    return this.#variables.push({ domain: [least, most] }) - 1;
  }

  among(values: readonly number[]): number {
    const sorted = [...new Set(values)].sort((one, other) => one - other);
    const firsts = sorted.filter((value) => !sorted.includes(value - 1));
    const lasts = sorted.filter((value) => !sorted.includes(value + 1));
    return this.#variables.push({ domain: firsts.flatMap((first, place) => [first, lasts[place]]) }) - 1;
  }

  boolean(): number {
    return this.integer(0, 1);
  }

  require(kind: 'boolOr' | 'atMostOne' | 'exactlyOne', literals: readonly number[]): void {
    this.#constraints.push({ [kind]: { literals } });
  }

  between(least: number, terms: readonly Term[], most: number, onlyIf: readonly number[] = []): void {
    const linear = { ...columnsOf(terms), domain: [least, most] };
    this.#constraints.push({ linear, enforcementLiteral: onlyIf });
  }

  interval(start: Affine, size: Affine, end: Affine, onlyIf: readonly number[] = []): number {
    return this.#constraints.push({ interval: { start, size, end }, enforcementLiteral: onlyIf }) - 1;
  }

  noOverlap(intervals: readonly number[]): void {
    this.#constraints.push({ noOverlap: { intervals } });
  }

  charge(variable: number, weight: number): void {
    this.#costs.set(variable, (this.#costs.get(variable) ?? 0) + weight);
  }

  chargeAlways(weight: number): void {
    this.#fixedCost += weight;
  }

  /** CP-SAT reports the sum of the charges divided by `scale`. */
  toProto(scale = 1): object {
    const costs = columnsOf([...this.#costs].filter(([, weight]) => weight !== 0));
    const objective = { ...costs, offset: this.#fixedCost, scalingFactor: 1 / scale };
    return { variables: this.#variables, constraints: this.#constraints, objective };
  }
}

export interface Formulation<Plan> {
  readonly proto: object;
  /** Those of `SEARCHES` that suit the model, one for each lane. */
  readonly searches: readonly object[];
  planOf(solved: (variable: number) => number): Plan;
}
