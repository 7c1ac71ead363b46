import type { Gap, Post } from '../model/index.ts';

export const postName = ({ shift, skill }: Omit<Post, 'day'>): string =>
  skill === undefined ? shift : `${shift} (${skill})`;

export const missingIn = (gaps: readonly Gap[]): number =>
  gaps.reduce((sum, { missing }) => sum + missing, 0);
