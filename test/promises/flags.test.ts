import { it } from 'vitest';
import { runCommand } from '../support/command.ts';
import { expectPromisesKept } from './facts.ts';

/** The entries under a heading of `--help`, each on one line. */
const entriesOf = (help, heading) =>
  (new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help)?.[1] ?? '')
    .replace(/\n {3,}/g, ' ')
    .split('\n')
    .flatMap((line) => line.trim() || []);

function factsOfFlag(command, entry) {
  const [, short, flag, value] = /^(?:(-\w), )?(--[\w-]+)( [<[])?/.exec(entry);
  const choices = /choices: ("[^"]*"(?:, "[^"]*")*)/.exec(entry)?.[1].split(', ') ?? [];
  return [
    value ? 'takes a value' : 'stands alone',
    ...(short ? [`is also ${short}`] : []),
    ...choices.map((choice) => `takes ${choice}`),
    ...(entry.match(/env: \w+|default: ("[^"]*"|\d+)(?=[,)])/g) ?? []),
  ].map((fact) => `${command} ${flag} ${fact}`);
}

/** A call with that many arguments stays possible. */
function factsOfUsage(command, help) {
  const usage = /^Usage: .*/.exec(help)[0].replace(/\[(options|command)\]/g, '');
  const [least, most] = [/</g, /[<[]/g].map((mark) => usage.match(mark)?.length ?? 0);
  const counts = Array.from({ length: most - least + 1 }, (_, more) => least + more);
  return [...counts, ...(usage.includes('...') ? ['any more'] : [])].map(
    (count) => `${command} takes ${count} arguments`,
  );
}

async function factsOfCommand(words) {
  const command = ['parley', ...words].join(' ');
  const { status, stdout } = await runCommand(...words, '--help');
  const facts = [
    `${command} --help exits with ${status}`,
    ...factsOfUsage(command, stdout),
    ...entriesOf(stdout, 'Options').flatMap((entry) => factsOfFlag(command, entry)),
  ];
  for (const [name] of entriesOf(stdout, 'Commands').map((entry) => entry.split(' ')))
    if (name !== 'help') facts.push(...(await factsOfCommand([...words, name])));
  return facts;
}

it('every released command and flag is still there, with its choices, default and variable', async () => {
  expectPromisesKept('flags', await factsOfCommand([]));
});
