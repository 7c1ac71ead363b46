import type { Gap, Post } from '../model/index.ts';

export const postName = ({ shift, skill }: Omit<Post, 'day'>): string =>
  skill === undefined ? shift : `${shift} (${skill})`;

export const missingIn = (gaps: readonly Gap[]): number =>
  gaps.reduce((sum, { missing }) => sum + missing, 0);

export const postKey = ({ day, shift, skill }: Post): string => JSON.stringify([day, shift, skill]);
