import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError } from '@parley/documents';
import { build } from 'esbuild';
import { NODE_BUNDLE } from '../../scripts/node-bundle.ts';
import manifest from './package.json' with { type: 'json' };

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const VERSION = manifest.dependencies['or-tools-wasm'];

const PEER_NAME = `or-tools-wasm ${VERSION}`;
export const PEER = here('dist/main.js');

function isInstalled(): boolean {
  const path = here('node_modules/or-tools-wasm/package.json');
  return existsSync(path) && JSON.parse(readFileSync(path, 'utf8')).version === VERSION;
}

/** Installs CP-SAT if need be, and bundles the peer as Parley is bundled, so that both start alike. */
export async function installPeer(): Promise<void> {
  if (!isInstalled()) {
    console.error(`Installing ${PEER_NAME} (over 300 MB) in bench/peer.`);
    const command = 'npm install --prefix . --no-package-lock --ignore-scripts --no-audit --no-fund';
    try {
      execSync(command, { cwd: here('.'), stdio: ['ignore', process.stderr, process.stderr] });
    } catch {
      throw new InputError(`Could not install ${PEER_NAME}. With --no-peer the benchmarks run without it.`);
    }
  }
  await build({ ...NODE_BUNDLE, entryPoints: [here('main.ts')], outdir: here('dist') });
}
