// npm runs this when it installs a checkout or a git URL, and before it packs. It is plain JavaScript
// because npm does not always install the build's tools first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: 'inherit' });

function fail(message) {
  console.error(message);
  process.exit(1);
}

const hasTools = ['tsx', 'esbuild', '@typescript/native'].every((tool) => existsSync(`node_modules/${tool}`));

if (hasTools) {
  run('npm run --silent build');
} else if (process.env.npm_config_global === 'true') {
  if (process.env.npm_config_install_links !== 'true')
    fail('To install Parley globally from git, add --install-links. Without it npm leaves a dangling link.');
  run('npm ci --global=false --install-links=false --include=dev --ignore-scripts --no-audit --no-fund');
  run('npm run --global=false --silent build');
} else if (existsSync('dist/parley.js')) {
  console.error('The tools that build Parley are not installed, so dist/ stays as it was last built.');
} else {
  fail(
    'Parley is built by its devDependencies. Run "npm ci" first; "npm prune --omit=dev" then removes them.',
  );
}
