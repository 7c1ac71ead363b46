import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** A copy of `test/promises/inputs` in which commands run, so that what they print holds no absolute path. */
export class Workspace {
  folder = mkdtempSync(join(tmpdir(), 'parley-test-'));
  #known;

  constructor() {
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true }));
    cpSync('test/promises/inputs', this.folder, { recursive: true });
    this.#known = new Set(this.#files());
  }

  /** `line` is split at spaces. `written` names the files that are new. */
  async run(line, ...more) {
    const words = [...line.split(' '), ...more];
    const child = spawn(process.execPath, [resolve('dist/parley.js'), ...words], { cwd: this.folder });
    onTestFinished(() => void child.kill('SIGKILL'));
    const textOf = async (stream) => (await stream.setEncoding('utf8').toArray()).join('');
    const [stdout, stderr, [status]] = await Promise.all([
      textOf(child.stdout),
      textOf(child.stderr),
      once(child, 'close'),
    ]);
    const written = this.#files().filter((file) => !this.#known.has(file));
    for (const file of written) this.#known.add(file);
    return { status, stdout, stderr, written };
  }

  read(file) {
    return readFileSync(join(this.folder, file));
  }

  #files() {
    return readdirSync(this.folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => relative(this.folder, join(parentPath, name)))
      .sort();
  }
}
