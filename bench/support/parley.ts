import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@parley/documents';
import { textOf, timeProcess } from './timed-process.ts';

export const PARLEY = fileURLToPath(new URL('../../dist/parley.js', import.meta.url));

export function dataPath(...parts: string[]): string {
  const folder = process.env.PARLEY_DATA;
  const advice = 'Set PARLEY_DATA to the folder that holds benchmarks/ and scenarios/.';
  if (!folder) throw new InputError(advice);
  const path = join(folder, ...parts);
  if (!existsSync(path)) throw new InputError(`${path} is missing. ${advice}`);
  return path;
}

export function bestKnown(instance: number): number {
  const rows = readFileSync(dataPath('benchmarks/nurse/curtois/best-known.csv'), 'utf8').split('\n');
  return Number(rows.find((row) => row.startsWith(`Instance${instance},`))?.split(',')[1]);
}

export const curtoisPath = (instance: number): string =>
  dataPath(`benchmarks/nurse/curtois/Instance${instance}.txt`);

export const startParley = (args: readonly string[]): ChildProcess =>
  spawn(process.execPath, [PARLEY, ...args], { stdio: 'ignore' });

export interface Measured<Result> {
  readonly result: Result;
  readonly output: string;
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** Runs the built command as a user would, and times the whole process. */
export async function parley<Result>(args: readonly string[]): Promise<Measured<Result>> {
  const { stdout, stderr, seconds, usage } = await timeProcess([PARLEY, ...args, '--json']);
  const output = textOf(stdout);
  if (output === '' || !usage)
    throw new Error(`parley ${args.join(' ')} printed no result:\n${textOf(stderr)}`);
  return { result: JSON.parse(output), output, seconds, ...usage };
}
