/** Gives the previous result again while the parts that it depends on are the very same objects. */
export function rememberLast<Input, Result>(
  partsOf: (input: Input) => readonly unknown[],
  compute: (input: Input) => Result,
): (input: Input) => Result {
  let last: { parts: readonly unknown[]; result: Result } | undefined;
  return (input) => {
    const parts = partsOf(input);
    if (!last || last.parts.some((part, place) => part !== parts[place]))
      last = { parts, result: compute(input) };
    return last.result;
  };
}
