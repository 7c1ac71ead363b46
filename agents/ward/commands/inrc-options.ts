import { Option } from 'commander';

export const INRC_OPTIONS = [
  new Option('--history <file>', "an INRC-II scenario's history, by number or path"),
  new Option('--weeks <files>', 'and its week files in order, by number or path: 6,2,9,1').argParser(
    (list, earlier: string[] = []) => [
      ...earlier,
      ...list.split(/^[\d-]+$/.test(list) ? '-' : ',').map((name) => name.trim()),
    ],
  ),
];
