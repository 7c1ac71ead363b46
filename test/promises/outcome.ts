import { shapeOf, valuesOf } from './facts.ts';

/** No search takes part in these. */
const FIXED_BY_INPUT = /^(check|diff|export|convert|init) /;

function factsOfFile(name, file, bytes, factsOf) {
  if (file.endsWith('.json')) return factsOf(`${name} ${file}`, JSON.parse(bytes));
  if (!/plan\.csv$/.test(file)) return [];
  const columns = bytes.toString().split(/\r?\n/)[0].split(',');
  return columns.map((column, place) => `${name} ${file} column ${place + 1} = ${column}`);
}

/** Runs a command, and gives the facts of its exit status, its JSON and its files. */
export async function factsOfRun(workspace, name, line, ...more) {
  const { status, stdout, stderr, written } = await workspace.run(line, ...more);
  const factsOf = FIXED_BY_INPUT.test(line) ? valuesOf : shapeOf;
  const printed =
    status === 2
      ? [`${name} prints nothing = ${stdout === ''}`, `${name} gives a cause = ${stderr !== ''}`]
      : line.includes('--json')
        ? factsOf(name, JSON.parse(stdout))
        : [];
  return [
    `${name} exits with ${status}`,
    ...printed,
    ...written.flatMap((file) => [
      `${name} writes ${file}`,
      ...factsOfFile(name, file, workspace.read(file), factsOf),
    ]),
  ];
}
