export type Path = readonly (string | number)[];

/** A YAML or JSON value that remembers where it stands and how it was spelt. */
export type Tree = Leaf | List | Mapping;

export interface Leaf {
  readonly form: 'leaf';
  readonly line: number;
  readonly value: unknown;
  /** As typed, so that the id `007` does not become 7. */
  readonly text: string;
}

export interface List {
  readonly form: 'list';
  readonly line: number;
  readonly items: readonly Tree[];
}

export interface Mapping {
  readonly form: 'mapping';
  readonly line: number;
  readonly entries: ReadonlyMap<string, Tree>;
}

export function childOf(tree: Tree, step: string | number): Tree | undefined {
  if (tree.form === 'mapping') return tree.entries.get(String(step));
  return tree.form === 'list' && typeof step === 'number' ? tree.items[step] : undefined;
}

/**
 * Follows `path` as far as the file goes. Steps below a leaf are dropped: they come from a short form,
 * such as a single value in place of a list, and the user never wrote them.
 */
export function locate(root: Tree, path: Path): { tree: Tree; path: Path; exists: boolean } {
  let tree = root;
  for (const [depth, step] of path.entries()) {
    if (tree.form === 'leaf') return { tree, path: path.slice(0, depth), exists: true };
    const child = childOf(tree, step);
    if (child === undefined) return { tree, path, exists: false };
    tree = child;
  }
  return { tree, path, exists: true };
}
