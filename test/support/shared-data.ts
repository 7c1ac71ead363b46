import { existsSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.PARLEY_DATA;

export const hasSharedData = Boolean(folder) && existsSync(join(folder, 'benchmarks'));

/** A path in the benchmark data. Guard the test with `describe.skipIf(!hasSharedData)`. */
export const sharedPath = (...parts) => join(folder ?? '', ...parts);
