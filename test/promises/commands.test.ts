import { it } from 'vitest';
import { isLongRun } from '../support/long-run.ts';
import { Workspace } from '../support/workspace.ts';
import { expectPromisesKept } from './facts.ts';
import { factsOfRun } from './outcome.ts';

const KINDS = {
  ward: { template: 'wards', own: ' own.ics', questions: { day: '--day 2 --shift L', staff: '--staff Ben' } },
  shop: { template: 'factories', own: ' own.svg', questions: { order: '--order J1' } },
  terminal: { template: 'terminals', own: '', questions: { wait: '--destination station --at 07:10' } },
};

const everyday = (kind) => ({
  solve: `solve ${kind}.yaml --work 50 --seed 2 --threads 1 --json --out plan.json`,
  check: `check ${kind}.yaml ${kind}-illegal.yaml --json`,
  diff: `diff ${kind}.yaml ${kind}-old.yaml ${kind}-illegal.yaml --json`,
});

const further = (kind, { template, own, questions }) => ({
  start: `solve ${kind}.yaml --time-limit 5 --start ${kind}-illegal.yaml --format yaml --json`,
  impossible: `solve ${kind}-clash.yaml --work 50 --json`,
  legal: `check ${kind}.yaml ${kind}-old.yaml --json`,
  explain: `explain ${kind}.yaml ${kind}-old.yaml --json`,
  ...Object.fromEntries(
    Object.entries(questions).map(([name, flags]) => [
      name,
      `explain ${kind}.yaml ${kind}-old.yaml ${flags} --json`,
    ]),
  ),
  clash: `explain ${kind}-clash.yaml --work 50 --json`,
  export: `export ${kind}.yaml ${kind}-old.yaml plan.json plan.csv plan.xlsx${own}`,
  workbook: `convert ${kind}.yaml copy.xlsx`,
  convert: 'convert copy.xlsx copy.json',
  tables: `convert ${kind}.yaml tables/`,
  reread: 'check tables plan.xlsx --json',
  init: `init new --template ${template}`,
  simulate: `simulate ${template}/scenario.yaml --baseline isolated --json`,
  compare: `compare ${template}/scenario.yaml --seeds 2 --events 1 --json`,
});

const perKind = (name, linesOf) =>
  Object.entries(KINDS).map(([kind, more]) => [`${kind}-${name}`, linesOf(kind, more)]);

const LONG_SCRIPTS = [
  ...perKind('further', further),
  ...perKind('run-files', (_, { template }) => ({
    simulate: `simulate ${template}/scenario.yaml --out run`,
  })),
  [
    'other-commands',
    {
      defined: 'simulate depots/scenario.yaml --kinds depots/depot.mjs --strategy cnp --faults --json',
      import: 'import gtfs feed --stop HUB --date 2030-01-02 --out hub.json --export hub.zip --json',
      published: 'solve hub.json --work 50 --json',
      curtois: 'convert plain-ward.yaml curtois.txt',
      weeks: 'solve curtois.txt --work 50 --by-week --json',
      accounts: 'broker-config wards/scenario.yaml',
      version: '--version',
    },
  ],
  [
    'refusals',
    {
      command: 'no-such-command',
      flag: 'solve ward.yaml --no-such-flag',
      absent: 'solve absent.yaml --json',
      faulty: 'solve faulty.yaml --json',
      mismatch: 'check ward.yaml shop-old.yaml --json',
      question: 'explain ward.yaml ward-old.yaml --staff Nobody --json',
      lossy: 'convert ward.yaml copy.txt',
      overwrite: 'init wards',
      kind: 'simulate depots/scenario.yaml --json',
    },
  ],
];

it.each([...perKind('everyday', everyday), ...(isLongRun ? LONG_SCRIPTS : [])])(
  'the released exit statuses, JSON and files of %s still hold',
  async (script, lines) => {
    const workspace = new Workspace();
    const facts = [];
    for (const [name, line] of Object.entries(lines))
      facts.push(...(await factsOfRun(workspace, name, line)));
    expectPromisesKept(script, facts);
  },
);
