import { childOf, leaf, list, type Mapping, mapping, type Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';
import { firstSpellings, spellerOf } from '../spellings.ts';
import type { Reference } from './layout.ts';

export function idOf(item: Tree): string {
  const id = childOf(item, 'id') ?? item;
  return id.form === 'leaf' ? id.text : '';
}

/** Writes each reference as its id was declared, since nobody minds the case in a spreadsheet. */
export function respell(root: Mapping, references: readonly Reference[], notify: Notify): Mapping {
  const spellers = references.map(({ uses, declared = '' }) => {
    const ids = root.entries.get(declared);
    return { uses, spell: ids?.form === 'list' ? spellerOf(ids.items.map(idOf)) : firstSpellings(notify) };
  });
  const spellerAt = (path: string) => spellers.find(({ uses }) => uses.test(path))?.spell;
  const inMapping = (tree: Mapping, path: string): Mapping => {
    const spell = spellerAt(`${path}.*`);
    const spelt = [...tree.entries].map(
      ([key, item]) => [spell?.(key, item) ?? key, visit(item, `${path}.${spell ? '' : key}`)] as const,
    );
    const result = mapping(tree, spelt);
    // Two spellings of one key stay apart, so that one of them is refused.
    return result.entries.size === tree.entries.size ? result : tree;
  };
  const visit = (tree: Tree, path: string): Tree => {
    if (tree.form === 'mapping') return inMapping(tree, path);
    if (tree.form === 'list')
      return list(
        tree,
        tree.items.map((item) => visit(item, path)),
      );
    const text = tree.value === null ? undefined : spellerAt(path)?.(tree.text, tree);
    return text === undefined || text === tree.text ? tree : leaf(tree, text);
  };
  return inMapping(root, '');
}
