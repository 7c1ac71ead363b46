const isUsed = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** Throws if any of these features is set, true or not empty: the model would solve a different problem. */
export function refuse(features: object): void {
  const used = Object.entries(features).flatMap(([name, value]) => (isUsed(value) ? name : []));
  if (used.length > 0) throw new Error(`The CP-SAT model lacks ${used.join(', ')}.`);
}
