import type { ShopProblem } from '@parley/shop';
import { InputError } from './input-error.ts';
import { readText } from './read-text.ts';
import { type BENCHMARK_FORMATS, parseBenchmark } from './shop-benchmarks/parse-benchmark.ts';

export interface ShopOptions {
  readonly format?: (typeof BENCHMARK_FORMATS)[number];
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
}

/** Reads a shop in the format that its content shows, unless `format` names one. Throws `InputError`. */
export async function readShop(
  path: string,
  { format, instance = 1 }: ShopOptions = {},
): Promise<{ name?: string; problem: ShopProblem }> {
  const instances = parseBenchmark(path, await readText(path), format);
  const problem = instances[instance - 1];
  if (problem) return { problem };
  throw new InputError([
    { file: path, cause: `no instance ${instance}: the file holds ${instances.length}` },
  ]);
}
