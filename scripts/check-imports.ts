import { readdirSync, readFileSync } from 'node:fs';
import { importsIn, objectionTo, type Workspace } from './import-rules.ts';

function workspaceIn(folder: string): Workspace {
  const { name, dependencies = {} } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  return { folder, name, dependencies: Object.keys(dependencies) };
}

const sourcesOf = ({ folder }: Workspace): string[] =>
  readdirSync(`${folder}/src`, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => `${folder}/src/${path.replaceAll('\\', '/')}`);

const workspaces = ['packages', 'agents'].flatMap((root) =>
  readdirSync(root).map((name) => workspaceIn(`${root}/${name}`)),
);

const objections = workspaces.flatMap((workspace) =>
  sourcesOf(workspace).flatMap((file) =>
    importsIn(readFileSync(file, 'utf8')).flatMap((specifier) => {
      const objection = objectionTo(workspace, file, specifier);
      return objection === null ? [] : [`${file} may not import ${specifier}: ${objection}`];
    }),
  ),
);

console.log(
  objections.length === 0
    ? `Imports run one way in all ${workspaces.length} packages.`
    : objections.join('\n'),
);
process.exitCode = objections.length === 0 ? 0 : 1;
