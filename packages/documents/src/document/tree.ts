export type Path = readonly (string | number)[];

/** A YAML or JSON value that remembers where it stands and how it was spelt. */
export type Tree = Leaf | List | Mapping;

export interface Origin {
  readonly line: number;
  /** In a tree made of sheets. Each holds for all that lies below. */
  readonly file?: string;
  readonly column?: string;
}

export interface Leaf extends Origin {
  readonly form: 'leaf';
  readonly value: unknown;
  /** As typed, so that the id `007` does not become 7. */
  readonly text: string;
}

export interface List extends Origin {
  readonly form: 'list';
  readonly items: readonly Tree[];
}

export interface Mapping extends Origin {
  readonly form: 'mapping';
  readonly entries: ReadonlyMap<string, Tree>;
}

export const leaf = ({ line, file, column }: Origin, text: string, value: unknown = text): Leaf => ({
  form: 'leaf',
  line,
  file,
  column,
  text,
  value,
});

export const list = ({ line, file, column }: Origin, items: readonly Tree[]): List => ({
  form: 'list',
  line,
  file,
  column,
  items,
});

export const mapping = (
  { line, file, column }: Origin,
  entries: Iterable<readonly [string, Tree]>,
): Mapping => ({ form: 'mapping', line, file, column, entries: new Map(entries) });

/** The sheet and the column of what stands at `path`, or of the nearest thing above it. */
export function originOf(root: Tree, path: Path): Pick<Origin, 'file' | 'column'> {
  let [tree, file, column]: [Tree | undefined, string?, string?] = [root, root.file];
  for (const step of path) {
    tree = tree && childOf(tree, step);
    if (tree?.file !== undefined) [file, column] = [tree.file, undefined];
    column = tree?.column ?? column;
  }
  return { file, column };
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
