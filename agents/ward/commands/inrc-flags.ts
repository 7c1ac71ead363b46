import type { Command } from 'commander';

export const withInrcFlags = (command: Command): Command =>
  command
    .option('--history <file>', "an INRC-II scenario's history, by number or path")
    .option(
      '--weeks <files>',
      'and its week files in order, by number or path: 6,2,9,1',
      (list, earlier: string[] = []) => [
        ...earlier,
        ...list.split(/^[\d-]+$/.test(list) ? '-' : ',').map((name) => name.trim()),
      ],
    );
