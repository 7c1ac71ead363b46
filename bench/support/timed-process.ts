import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Reports the process's peak memory and CPU time, its threads included, as the last line of standard error. */
const USAGE_PROBE = `data:text/javascript,import{isMainThread}from'node:worker_threads';import{writeSync}from'node:fs';if(isMainThread)process.on('exit',()=>writeSync(2,JSON.stringify(process.resourceUsage())+'\\n'))`;

export interface TimedLine {
  /** From the start of the process until the line arrived. */
  readonly seconds: number;
  readonly text: string;
}

export interface TimedProcess {
  readonly stdout: readonly TimedLine[];
  readonly stderr: readonly TimedLine[];
  readonly seconds: number;
  readonly wasKilled: boolean;
  /** Unknown if a signal ended it. */
  readonly usage?: { readonly cpuSeconds: number; readonly megabytes: number };
}

export const textOf = (lines: readonly TimedLine[]): string => lines.map(({ text }) => `${text}\n`).join('');

function usageIn(stderr: readonly TimedLine[]): TimedProcess['usage'] {
  const json = stderr.map(({ text }) => /\{"userCPUTime".*\}/.exec(text)?.[0]).findLast(Boolean);
  if (!json) return undefined;
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(json);
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** Runs Node with these arguments, and times it from outside, so that every program has the same clock. */
export async function timeProcess(
  args: readonly string[],
  killAfterSeconds = 0,
  stop?: AbortSignal,
): Promise<TimedProcess> {
  const startMs = performance.now();
  const elapsed = () => (performance.now() - startMs) / 1000;
  const child = spawn(process.execPath, ['--import', USAGE_PROBE, ...args], {
    timeout: Math.ceil(killAfterSeconds * 1000),
    killSignal: 'SIGKILL',
  });
  stop?.addEventListener('abort', () => child.kill('SIGKILL'));
  const collect = (input: NodeJS.ReadableStream) => {
    const lines: TimedLine[] = [];
    createInterface({ input }).on('line', (text) => lines.push({ seconds: elapsed(), text }));
    return lines;
  };
  const [stdout, stderr] = [collect(child.stdout), collect(child.stderr)];
  await once(child, 'close');
  return { stdout, stderr, seconds: elapsed(), wasKilled: child.killed, usage: usageIn(stderr) };
}
