import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { startNode } from './command.ts';

/** A copy of `test/promises/inputs` in which commands run, so that what they print holds no absolute path. */
export class Workspace {
  #project = mkdtempSync(join(tmpdir(), 'parley-test-'));
  folder = join(this.#project, 'inputs');
  #known;

  constructor({ nodeFlags = [], env = {} } = {}) {
    Object.assign(this, { nodeFlags, env });
    onTestFinished(() => rmSync(this.#project, { recursive: true, force: true }));
    cpSync('test/promises/inputs', this.folder, { recursive: true });
    // As in a user's project, so that a program or a kind there can import them.
    mkdirSync(join(this.#project, 'node_modules'));
    symlinkSync(resolve('.'), join(this.#project, 'node_modules/parley-scheduler'));
    symlinkSync(resolve('node_modules/zod'), join(this.#project, 'node_modules/zod'));
    this.#known = new Set(this.#files());
  }

  /** `line` is split at spaces. `done` gives the exit status and all that it printed. */
  start(line, ...more) {
    const words = [...this.nodeFlags, resolve('dist/parley.js'), ...line.split(' '), ...more];
    const command = startNode(words, { cwd: this.folder, env: { ...process.env, ...this.env } });
    onTestFinished(() => void command.child.kill('SIGKILL'));
    return command;
  }

  /** `written` names the files that are new. */
  async run(line, ...more) {
    const { status, stdout, stderr } = await this.start(line, ...more).done;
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
