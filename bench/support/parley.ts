import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const PARLEY = fileURLToPath(new URL('../../dist/parley.js', import.meta.url));

/** Reports the process's peak memory and CPU time, its threads included, as the last line of standard error. */
const USAGE_PROBE = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(isMainThread)process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

export function dataPath(...parts: string[]): string {
  const folder = process.env.PARLEY_DATA;
  if (folder) return join(folder, ...parts);
  console.error('Set PARLEY_DATA to the folder that holds benchmarks/ and scenarios/.');
  return process.exit(2);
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
  const startMs = performance.now();
  const child = spawn(process.execPath, ['--import', USAGE_PROBE, PARLEY, ...args, '--json']);
  const [output, log] = await Promise.all([text(child.stdout), text(child.stderr)]);
  if (output === '') throw new Error(`parley ${args.join(' ')} printed no result:\n${log}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(log.trim().split('\n').at(-1) ?? '');
  return {
    result: JSON.parse(output),
    output,
    seconds: (performance.now() - startMs) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}
