/** A seeded generator whose whole state is one integer, so that it can be stored with an agent. */
export interface RandomState {
  state: number;
}

/** FNV-1a over the label, so that each user of one seed gets a stream of its own. */
export function randomStateFor(seed: number, label: string): RandomState {
  let state = 0x811c9dc5;
  for (const character of `${seed}:${label}`) {
    state = Math.imul(state ^ (character.codePointAt(0) ?? 0), 0x01000193);
  }
  return { state: state >>> 0 };
}

/** Mulberry32: uniform in [0, 1). */
export function nextRandom(dice: RandomState): number {
  dice.state = (dice.state + 0x6d2b79f5) >>> 0;
  let mixed = Math.imul(dice.state ^ (dice.state >>> 15), dice.state | 1);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
  return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
}
