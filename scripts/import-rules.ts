import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

export interface Workspace {
  /** Such as `packages/roster` or `agents/ward`. */
  readonly folder: string;
  readonly name: string;
  readonly dependencies: readonly string[];
}

const SOLVERS = ['@parley/roster', '@parley/shop', '@parley/departures'];

/** What two kinds of agent exchange. */
const CONTRACTS = ['@parley/shop-contract', '@parley/coordination'];

/** What each package may import of the others. `cli` wires it all, and agents have a rule of their own. */
const ALLOWED: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(SOLVERS.map((solver) => [solver, ['@parley/anytime']])),
  '@parley/formats': SOLVERS,
  '@parley/shop-contract': ['@parley/shop'],
  '@parley/coordination': ['@parley/protocol'],
  '@parley/runtime': ['@parley/protocol'],
  '@parley/monitor': ['@parley/protocol', '@parley/runtime'],
  '@parley/simulator': ['@parley/protocol', '@parley/runtime'],
};

const isAgent = ({ folder }: Workspace): boolean => folder.startsWith('agents/');

function mayImport(workspace: Workspace, name: string): boolean {
  if (workspace.name === '@parley/cli') return true;
  if (!isAgent(workspace)) return ALLOWED[workspace.name]?.includes(name) ?? false;
  return (
    name === '@parley/protocol' ||
    CONTRACTS.includes(name) ||
    name === workspace.dependencies.find((each) => SOLVERS.includes(each))
  );
}

export const importsIn = (source: string): string[] =>
  [...source.matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm)].flatMap(
    ([, specifier]) => specifier ?? [],
  );

/** Why `file`, given from the project's root, may not import `specifier`; null if it may. */
export function objectionTo(workspace: Workspace, file: string, specifier: string): string | null {
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    return target.startsWith(`${workspace.folder}/`) || target === 'package.json'
      ? null
      : 'it reaches outside its package';
  }
  if (isBuiltin(specifier)) {
    return isAgent(workspace) || workspace.name === '@parley/protocol'
      ? 'agents and the protocol do no I/O'
      : null;
  }
  const name = specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');
  if (name.startsWith('@parley/') && !mayImport(workspace, name)) return 'imports run the other way';
  return workspace.dependencies.includes(name) ? null : `${workspace.folder}/package.json does not list it`;
}
