import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';

const LINES_BEFORE = 5;
const LINES_AFTER = 15;

export const digestOf = (content) => createHash('sha256').update(content).digest('hex').slice(0, 12);

export function readRecorded(path) {
  const bytes = readFileSync(path);
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** Holds `text` to the file at `path`, and shows where the two first part. `npm run record` writes the file. */
export function expectAsRecorded(path, text) {
  if (process.env.MODE === 'record' && !(existsSync(path) && readRecorded(path) === text))
    writeFileSync(path, path.endsWith('.gz') ? gzipSync(text, { level: 9 }) : text);
  const [lines, recorded] = [text, readRecorded(path)].map((each) => each.split('\n'));
  const longer = lines.length > recorded.length ? lines : recorded;
  const first = longer.findIndex((_, place) => lines[place] !== recorded[place]);
  const around = (all) => all.slice(Math.max(0, first - LINES_BEFORE), first + LINES_AFTER);
  const hint = `${path} differs from line ${first + 1}. If that is meant, run "npm run record"`;
  expect(around(lines), hint).toEqual(around(recorded));
}
