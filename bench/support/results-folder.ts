import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where results are kept as they are measured. */
export class ResultsFolder {
  constructor(readonly path: string) {}

  list(folder: string): string[] {
    const path = join(this.path, folder);
    return existsSync(path) ? readdirSync(path) : [];
  }

  read(file: string): string | undefined {
    const path = join(this.path, file);
    return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  }

  /** An interruption never leaves half a file. */
  write(file: string, text: string): void {
    const path = join(this.path, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
  }

  /** A resumed run must not take it for its own, but it may have taken hours, so it is kept. */
  retire(file: string): void {
    const path = join(this.path, file);
    if (existsSync(path)) renameSync(path, `${path}.old`);
  }
}
