import type { ProblemFormat } from '@parley/documents';
import { writeCurtois } from './curtois/curtois-text.ts';
import { parseCurtois } from './curtois/parse-curtois.ts';
import { looksLikeCurtois } from './curtois/sections.ts';
import { refuseBareGrid } from './grid/refuse-bare-grid.ts';
import { gridKeys } from './grid/schema.ts';
import { withGrids } from './grid/with-grids.ts';
import { readInrc, readInrcWard, refuseInrcChoice } from './inrc/read-inrc.ts';
import { inrcKindOf } from './inrc/words.ts';
import type { WardPlan } from './plans/ward-plan.ts';
import { wardPlans } from './plans/ward-plans.ts';
import { wardDocument } from './ward-document.ts';
import { WARD_LAYOUT } from './ward-layout.ts';
import { parseWard, type WardFile } from './yaml/parse-ward.ts';

export const wardFormat: ProblemFormat<WardFile, WardPlan> = {
  kind: 'ward',
  layout: WARD_LAYOUT,
  plans: wardPlans,
  async parse(root, path, options) {
    if (root.has('inrc')) return { file: await readInrcWard(path, root) };
    if (!Object.keys(gridKeys).some((key) => root.has(key)))
      return { root, file: parseWard(root, options.dates) };
    const { root: whole, grids } = await withGrids(root, path, options);
    return { root: whole, file: { ...parseWard(whole, options.dates), grids } };
  },
  foreign: {
    names: ['curtois'],
    async read(path, content, options) {
      if (typeof content === 'string' && inrcKindOf(content)) return [await readInrc(path, content, options)];
      refuseInrcChoice(path, options);
      const isCurtois =
        typeof content === 'string' &&
        (options.format ? options.format === 'curtois' : looksLikeCurtois(content));
      return isCurtois ? [{ problem: parseCurtois(path, content) }] : undefined;
    },
    target: { name: 'Curtois', extension: '.txt', write: writeCurtois },
  },
  loneTable: { read: refuseBareGrid },
  inputsOf: ({ grids }) => grids?.paths ?? [],
  documentOf: async ({ file }, stated) => stated ?? wardDocument(file),
  comparable: () => ({ contractNames: undefined, grids: undefined }),
  unordered: {
    lists: ['cover', 'requests', 'pins', 'successions', 'maxShifts', 'maxSameShift', 'minSameShift'],
    keys: ['staff', 'day', 'shift', 'skill', 'first', 'next', 'wanted', 'weight'],
  },
};
