/** A lower bound on the cost of finishing a line, from a node and with so many resources used. */
export interface Completion {
  /** What the bound charges for each step of minutes and each weekend, where it does not count them. */
  readonly stepPrice: number;
  readonly weekendPrice: number;
  from(node: number, steps: number, weekends: number): number;
}
