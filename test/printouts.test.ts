import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { isLongRun } from './support/long-run.ts';
import { digestOf, expectAsRecorded } from './support/recorded.ts';
import { Workspace } from './support/workspace.ts';

const QUESTIONS = {
  ward: ['--day 2', '--day 2030-01-10 --shift L --staff Cy', '--staff Ben'],
  shop: ['--order J1'],
  terminal: ['--destination station', '--destination station --at 07:10'],
};
const OWN_EXTENSIONS = { ward: ' own.ics', shop: ' own.svg', terminal: '' };
const TEMPLATES = { ward: 'wards', shop: 'factories', terminal: 'terminals' };

const judging = (kind) => [
  `solve ${kind}.yaml --work 50`,
  `check ${kind}.yaml ${kind}-illegal.yaml`,
  `diff ${kind}.yaml ${kind}-old.yaml ${kind}-illegal.yaml`,
  `explain ${kind}.yaml ${kind}-old.yaml`,
];

const asking = (kind) => [
  `solve ${kind}.yaml --work 50 --start ${kind}-illegal.yaml --out new.json`,
  `solve ${kind}-clash.yaml --work 50`,
  `check ${kind}.yaml ${kind}-old.yaml`,
  `diff ${kind}.yaml ${kind}-illegal.yaml new.json`,
  ...QUESTIONS[kind].map((flags) => `explain ${kind}.yaml ${kind}-old.yaml ${flags}`),
  `explain ${kind}.yaml ${kind}-illegal.yaml`,
  `explain ${kind}-clash.yaml --work 50`,
];

const writing = (kind) => [
  `export ${kind}.yaml ${kind}-old.yaml plan.json plan.csv plan.xlsx${OWN_EXTENSIONS[kind]}`,
  `check ${kind}.yaml plan.csv`,
  `check ${kind}.yaml plan.xlsx`,
  ...['yaml', 'json', 'csv', 'xlsx', 'txt'].map((extension) => `convert ${kind}.yaml copy.${extension}`),
  `convert copy.xlsx tables/`,
  ...['yaml', 'csv', 'xlsx'].map(
    (format) => `init new-${format} --template ${TEMPLATES[kind]} --format ${format}`,
  ),
];

const running = (kind, department) => [
  `simulate ${TEMPLATES[kind]}/scenario.yaml --baseline isolated --out run`,
  `diff ${TEMPLATES[kind]}/${department}.yaml run/result.json run/result.json --initial`,
  `check ${TEMPLATES[kind]}/${department}.yaml run/${department}.plan.json`,
  `compare ${TEMPLATES[kind]}/scenario.yaml --seeds 2 --events 1`,
];

const COMMANDS =
  'init solve check diff explain convert export import simulate compare up agent status monitor send override backup restore broker-config';

const perKind = (name, linesOf) => Object.keys(TEMPLATES).map((kind) => [`${kind}-${name}`, linesOf(kind)]);

const LONG_SCRIPTS = [
  ...perKind('asking', asking),
  ...perKind('json', (kind) => [...judging(kind), ...asking(kind)].map((line) => `${line} --json`)),
  ...perKind('writing', writing),
  ['ward-running', running('ward', 'medicine')],
  ['shop-running', running('shop', 'north')],
  ['terminal-running', running('terminal', 'pier')],
  ['help', ['--help', ...[...COMMANDS.split(' '), 'import gtfs'].map((command) => `${command} --help`)]],
  [
    'other-formats',
    [
      'import gtfs feed --stop HUB --date 2030-01-02 --out hub.yaml --export hub.csv',
      'import gtfs feed --stop HUB --date 2030-01-02 --passengers counts.csv --json',
      'solve hub.yaml --work 50 --out hub.zip',
      'convert plain-ward.yaml curtois.txt',
      'solve curtois.txt --work 50 --by-week',
    ],
  ],
  [
    'refusals',
    [
      'solve faulty.yaml',
      'solve absent.yaml',
      'solve shop.yaml --by-week',
      'solve terminal.yaml --change-cost 5',
      'check ward.yaml shop-old.yaml',
      'check shop.yaml terminal-old.yaml',
      'check terminal.yaml ward-old.yaml',
      'explain ward.yaml ward-old.yaml --order J1',
      'explain ward.yaml ward-old.yaml --staff Adda',
      'explain shop.yaml shop-old.yaml --order J9',
      'explain terminal.yaml terminal-old.yaml --day 1',
      'export ward.yaml ward-old.yaml plan.svg',
      'export shop.yaml shop-old.yaml plan.ics',
      'export terminal.yaml terminal-old.yaml plan.zip',
      'init wards',
      'simulate depots/scenario.yaml',
    ],
  ],
];

/** What depends on the time of day, or on the machine's speed. */
const steady = (text) =>
  text
    .replace(/^\d+ s: .*\n/gm, '')
    .replace(/^(DTSTAMP|LAST-MODIFIED|SEQUENCE):.*$/gm, '$1:')
    .replaceAll('\r\n', '\n');

function contentOf(file, bytes) {
  if (/report\.html$/.test(file)) return '';
  if (/(trace\.jsonl|result\.json)$/.test(file)) return `${digestOf(bytes)}\n`;
  if (!/\.(xlsx|zip)$/.test(file)) return steady(bytes.toString());
  return Object.entries(unzipSync(bytes))
    .filter(([name]) => !name.startsWith('docProps/'))
    .map(([name, part]) =>
      name.endsWith('.txt') ? `${name}\n${steady(strFromU8(part))}` : `${name} ${digestOf(part)}\n`,
    )
    .join('');
}

it.each([...perKind('judging', judging), ...(isLongRun ? LONG_SCRIPTS : [])])(
  '%s prints as recorded',
  async (name, lines) => {
    const workspace = new Workspace();
    let transcript = '';
    for (const line of lines) {
      const { status, stdout, stderr, written } = await workspace.run(line);
      expect([0, 1, 2], stderr).toContain(status);
      transcript += `$ parley ${line}\n${stdout}${steady(stderr).replace(/^(?=.)/gm, '! ')}[exit ${status}]\n`;
      for (const file of written) transcript += `--- ${file}\n${contentOf(file, workspace.read(file))}`;
      transcript += '\n';
    }
    expectAsRecorded(`test/traces/printouts/${name}.txt`, transcript);
  },
);
