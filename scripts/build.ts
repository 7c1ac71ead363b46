import { execSync } from 'node:child_process';
import { chmod } from 'node:fs/promises';
import { build } from 'esbuild';
import { NODE_BUNDLE } from './node-bundle.ts';

await build({
  ...NODE_BUNDLE,
  entryPoints: {
    parley: 'packages/cli/src/main.ts',
    'solver-worker': 'packages/cli/src/solver-worker.ts',
    index: 'packages/cli/src/api/index.ts',
  },
  outdir: 'dist',
  // Every process and solver thread parses its bundle anew. Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
});
await chmod('dist/parley.js', 0o755);
execSync('tsc -p scripts/api-types.json', { stdio: 'inherit' });

// The monitor inlines page.js and page.css into one document, for its server and for a run's report.
await build({
  entryPoints: { page: 'packages/cli/src/page/main.ts' },
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2023',
  logLevel: 'warning',
});
