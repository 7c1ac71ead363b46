import { chmod } from 'node:fs/promises';
import { build } from 'esbuild';

await build({
  entryPoints: { parley: 'packages/cli/src/main.ts', 'solver-worker': 'packages/cli/src/solver-worker.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Both load files that lie beside their own code.
  external: ['highs', 'piscina'],
  // Bundled CommonJS packages call `require`, which an ES module lacks.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
await chmod('dist/parley.js', 0o755);

// The monitor inlines these two into one document, for its server and for a run's report.
await build({
  entryPoints: [
    { in: 'packages/monitor/src/page/main.tsx', out: 'page' },
    { in: 'packages/monitor/src/page/styles/page.css', out: 'page' },
  ],
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2023',
  logLevel: 'warning',
});
