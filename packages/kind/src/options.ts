import { encodingNamed, unknownEncoding } from '@parley/documents';
import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export const MOST_SEED = 2 ** 32 - 1;
export const MOST_SECONDS = 7 * 24 * 3600;

export function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MOST_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be a number of seconds above 0 and at most ${MOST_SECONDS}.`);
}

const MOST_PRICE = 1_000_000;

export function price(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MOST_PRICE) return Number(text);
  throw new InvalidArgumentError(`It must be a number from 0 to ${MOST_PRICE}.`);
}

export const seedOption = (): Option =>
  new Option('--seed <n>', 'seed of all random choices').argParser(wholeNumber(0, MOST_SEED)).default(1);

export const jsonOption = (): Option => new Option('--json', 'print one JSON document in place of tables');

export const outFolderOption = (): Option =>
  new Option('--out <dir>', "write the result and each department's plan there");

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'code page of files that are not UTF-8, such as windows-1250').argParser(
    (name) => {
      if (encodingNamed(name) === undefined) throw new InvalidArgumentError(unknownEncoding(name));
      return name;
    },
  );
