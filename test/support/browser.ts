import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const { PARLEY_CHROMIUM: chosen, PARLEY_REQUIRE_BROWSER: required, PATH = '' } = process.env;

const candidates = chosen ? [chosen] : PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = candidates.find((path) => existsSync(path));

if (!executablePath) {
  const absence = 'No browser was found (install chromium, or set PARLEY_CHROMIUM to its path)';
  if (required === '1') throw new Error(`${absence}, and PARLEY_REQUIRE_BROWSER=1.`);
  process.stderr.write(`${absence}, so browser tests are skipped.\n`);
}

/** Guard browser tests with `describe.skipIf(!hasBrowser)`. */
export const hasBrowser = executablePath !== undefined;

export const launchBrowser = (): Promise<Browser> =>
  chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
