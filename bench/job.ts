import { format } from 'node:util';
import type { ResultsFolder } from './support/results-folder.ts';

/** One set, ready to run. */
export interface Job {
  readonly name: string;
  /** In the results folder. What is there already is not measured again. */
  readonly files: readonly string[];
  readonly needsPeer?: boolean;
  run(): Promise<void>;
}

export const studyFile = (name: string): string => `${name}.md`;

/** Saves what a study prints, once it has ended well. */
export function studyJob(name: string, study: () => unknown, folder: ResultsFolder): Job {
  async function run(): Promise<void> {
    const saved = folder.read(studyFile(name));
    if (saved !== undefined) return console.log(saved);
    const { log } = console;
    const lines: string[] = [];
    console.log = (...parts) => {
      lines.push(format(...parts));
      log(...parts);
    };
    try {
      await study();
    } finally {
      console.log = log;
    }
    folder.write(studyFile(name), lines.join('\n'));
  }
  return { name, files: [studyFile(name)], run };
}
