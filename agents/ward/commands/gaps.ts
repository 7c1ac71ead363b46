import type { Gap } from '../model/index.ts';

export const missingIn = (gaps: readonly Gap[]): number =>
  gaps.reduce((sum, { missing }) => sum + missing, 0);
