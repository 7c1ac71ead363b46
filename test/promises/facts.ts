// A fact is one line about what a program can rely on, such as `solve .cost: number`. Each release's facts are in
// `released/VERSION/`, and never change. A later release may add facts, but must still show all of those.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';

const RELEASED = 'test/promises/released';
/** Their text is for people, and may be reworded. */
const PROSE = /\.(message|error|assumption|caveat)$|\.notices\[\]$/;

function* placesIn(path, value) {
  yield [path, value];
  if (Array.isArray(value)) for (const item of value) yield* placesIn(`${path}[]`, item);
  else if (value && typeof value === 'object')
    for (const [key, field] of Object.entries(value)) yield* placesIn(`${path}.${key}`, field);
}

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);

/** For what a search makes: a better search may give other values. */
export const shapeOf = (name, document) =>
  [...placesIn(`${name} `, document)].map(([path, value]) => `${path}: ${typeOf(value)}`);

/** For what follows from the input alone. */
export const valuesOf = (name, document) =>
  [...placesIn(`${name} `, document)].map(([path, value]) =>
    typeof value === 'object' || PROSE.test(path)
      ? `${path}: ${typeOf(value)}`
      : `${path} = ${JSON.stringify(value)}`,
  );

/** A key that was null is promised only to be there. */
export function brokenPromises(promised, facts) {
  const shown = new Set(facts);
  const paths = new Set(facts.map((fact) => fact.replace(/(: \w+| = .*)$/, '')));
  return promised.filter(
    (fact) => !shown.has(fact) && !(fact.endsWith(': null') && paths.has(fact.slice(0, -6))),
  );
}

/** With `PARLEY_RELEASE=VERSION`, that release's file is written first, unless it exists. */
export function expectPromisesKept(name, facts) {
  const fileOf = (release) => `${RELEASED}/${release}/${name}.txt`;
  const { PARLEY_RELEASE } = process.env;
  if (PARLEY_RELEASE && !existsSync(fileOf(PARLEY_RELEASE))) {
    mkdirSync(`${RELEASED}/${PARLEY_RELEASE}`, { recursive: true });
    writeFileSync(fileOf(PARLEY_RELEASE), `${[...new Set(facts)].join('\n')}\n`);
  }
  const files = readdirSync(RELEASED).map(fileOf).filter(existsSync);
  expect(files, `no release has promised "${name}"`).not.toEqual([]);
  for (const file of files)
    expect(brokenPromises(readFileSync(file, 'utf8').trimEnd().split('\n'), facts), file).toEqual([]);
}
