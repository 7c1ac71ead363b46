const PLAIN_PROTOTYPES: readonly unknown[] = [Object.prototype, Array.prototype, null];

function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` has been through `toJSON`, which would hide a date.
  const given = this[key];
  const isLost =
    typeof given === 'object'
      ? given !== null && !PLAIN_PROTOTYPES.includes(Object.getPrototypeOf(given))
      : typeof given === 'function' || (typeof given === 'number' && !Number.isFinite(given));
  if (isLost) throw new Error(`${key === '' ? 'the value' : JSON.stringify(key)} is not plain JSON`);
  return value;
}

/** A copy that nobody can change, and that is the same after a restart. Throws if storing would change it. */
export const frozenJson = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, refuseLoss) ?? 'null', (_, part) => Object.freeze(part));
