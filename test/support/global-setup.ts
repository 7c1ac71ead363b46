import { execSync } from 'node:child_process';
import { hasSharedData } from './shared-data.ts';

export default function setUp() {
  // Whole-system tests run the bundle that users run, so it must match the source.
  execSync('npm run --silent build', { stdio: 'inherit' });
  if (!hasSharedData)
    console.log('PARLEY_DATA names no benchmark folder: tests on benchmark data are skipped.');
}
