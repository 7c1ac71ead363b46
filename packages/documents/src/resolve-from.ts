import { isAbsolute, join, relative, sep } from 'node:path';

/** A path that a data file names. For a folder of CSV files too, it starts from the folder around it. */
export const resolveFrom = (file: string, path: string): string =>
  isAbsolute(path) ? path : join(file, '..', path);

/** The reverse: how the data file names `path`, on any system. */
export const relativeTo = (file: string, path: string): string =>
  relative(join(file, '..'), path).replaceAll(sep, '/') || '.';
