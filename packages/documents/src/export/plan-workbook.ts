import type { Tab } from './tab.ts';

/** Loads its library only when called, to keep the command's start quick. */
export const planWorkbook = async (tabs: readonly Tab[]): Promise<Uint8Array> =>
  (await import('./workbook.ts')).finishedWorkbook(tabs);
