#!/usr/bin/env node
// This file is not built, so that an install which skipped the build still has a command that can say so.
import { existsSync } from 'node:fs';

const bundle = new URL('../dist/parley.js', import.meta.url);

if (existsSync(bundle)) {
  await import(bundle.href);
} else {
  console.error(
    'Parley has not been built: dist/parley.js is missing. Install it again without --ignore-scripts, ' +
      'or from a file made by "npm pack". In a checkout, run "npm ci".',
  );
  process.exitCode = 2;
}
