import { mean } from '../support/figures.ts';
import { excessOf } from './compare.ts';
import type { RaceResults, Result, Run } from './race.ts';
import { costAt } from './trace.ts';

const PANEL = { width: 290, height: 200, left: 52, right: 270, top: 28, bottom: 170 };
const COLUMNS = 3;
const HEAD_HEIGHT = 26;
const FOOT_HEIGHT = 34;
const FIRST_SECONDS = 0.1;
const PERCENT_TICKS = [0, 1, 10, 100, 1000, 10_000];

/** Middle tones, which stand out from both white and black. */
const INK = '#787f88';
const SOLVERS = [
  { name: 'Parley', colour: '#2f81f7', runOf: ({ parley }: Result): Run | undefined => parley },
  { name: 'CP-SAT (WebAssembly)', colour: '#d1660f', runOf: ({ peer }: Result) => peer },
];

type Solver = (typeof SOLVERS)[number];

const label = (x: number, y: number, text: string, attributes = ''): string =>
  `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" ${attributes}>${text}</text>`;

const gridLine = (path: string): string => `<path d="${path}" stroke="${INK}" stroke-opacity=".25"/>`;

/** The mean over the instances that it solves in the end, from the moment that it has a plan for all of them. */
function curveOf(results: readonly Result[], solver: Solver) {
  const runs = results.flatMap((result) => {
    const run = solver.runOf(result);
    return run ? { instance: result.instance, trace: run.trace } : [];
  });
  const solved = runs.filter(({ trace }) => trace.length > 0);
  const points = solved
    .flatMap(({ trace }) => trace.map(([seconds]) => seconds))
    .sort((one, other) => one - other)
    .map((seconds) => ({
      seconds,
      percent: 100 * mean(solved.map(({ instance, trace }) => excessOf(instance, costAt(trace, seconds)))),
    }))
    .filter(({ percent }) => percent < Infinity);
  const isPartial = runs.length > 0 && solved.length < results.length;
  const note = isPartial
    ? `${solver.name.split(' ')[0]}: plans for ${solved.length} of ${results.length}`
    : '';
  return { colour: solver.colour, points, note };
}

/** Even near zero and logarithmic beyond 1 %, since a mean may reach best known, or beat it. */
const stretch = (percent: number): number => Math.asinh(2 * percent);

function panelOf({ race, results }: RaceResults): string[] {
  const { left, right, top, bottom } = PANEL;
  const curves = SOLVERS.map((solver) => curveOf(results, solver));
  const points = curves.flatMap((curve) => curve.points);
  const lastSeconds = Math.max(race.limitSeconds, ...points.map(({ seconds }) => seconds));
  const lowest = Math.min(0, ...points.map(({ percent }) => percent));
  const highest = Math.max(10, ...points.map(({ percent }) => percent));
  const [floor, ceiling] = [stretch(lowest) - 0.2, stretch(highest) + 0.2];
  const along = (seconds: number) => Math.log(Math.max(1, seconds / FIRST_SECONDS));
  const x = (seconds: number) => Math.round(left + ((right - left) * along(seconds)) / along(lastSeconds));
  const y = (percent: number) =>
    Math.round(bottom - ((bottom - top) * (stretch(percent) - floor)) / (ceiling - floor));
  const times = [...[0.1, 1, 10, 100].filter((tick) => tick < race.limitSeconds / 2), race.limitSeconds];
  const notes = curves.filter(({ note }) => note);
  return [
    label(left, 16, race.title, 'font-weight="bold"'),
    ...times.flatMap((tick) => [
      gridLine(`M${x(tick)} ${top}V${bottom}`),
      label(x(tick), bottom + 15, `${tick} s`, 'text-anchor="middle"'),
    ]),
    ...PERCENT_TICKS.filter((tick) => tick <= highest).flatMap((tick) => [
      gridLine(`M${left} ${y(tick)}H${right}`),
      label(left - 5, y(tick) + 4, `${tick} %`, 'text-anchor="end"'),
    ]),
    ...curves.flatMap(({ colour, note, points: [first, ...rest] }) => {
      if (!first) return [];
      // One step for each column of pixels keeps the file small.
      const steps = [...new Map(rest.map(({ seconds, percent }) => [x(seconds), y(percent)]))];
      const path = `M${x(first.seconds)} ${y(first.percent)}${steps.map(([h, v]) => `H${h}V${v}`).join('')}H${right}`;
      return [
        `<path d="${path}" fill="none" stroke="${colour}" stroke-width="2"${note && ' stroke-dasharray="5 3"'}/>`,
        `<circle cx="${x(first.seconds)}" cy="${y(first.percent)}" r="3" fill="${colour}"/>`,
      ];
    }),
    ...notes.map(({ colour, note }, place) =>
      label(left + 4, bottom - 10 - 14 * place, note, `fill="${colour}"`),
    ),
  ];
}

/** An SVG of cost above best known against time, with a panel for each race. */
export function plotOf(races: readonly RaceResults[]): string {
  const width = COLUMNS * PANEL.width;
  const height = HEAD_HEIGHT + Math.ceil(races.length / COLUMNS) * PANEL.height + FOOT_HEIGHT;
  const title = 'Mean cost above best known, against time from the start of the process';
  const foot = [
    'A line starts at its dot, once the solver has a plan for every instance. A dashed line leaves out the instances for which it never finds one.',
    'Time is on a logarithmic scale, and so is cost above 1 %.',
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12" fill="${INK}">`,
    `<title>${title}</title>`,
    label(8, 16, title),
    ...SOLVERS.map(({ name, colour }, place) =>
      label(width - 260 + 80 * place, 16, `━ ${name}`, `fill="${colour}" font-weight="bold"`),
    ),
    ...races.flatMap((race, place) => {
      const corner = [
        (place % COLUMNS) * PANEL.width,
        HEAD_HEIGHT + Math.floor(place / COLUMNS) * PANEL.height,
      ];
      return [`<g transform="translate(${corner.join(' ')})">`, ...panelOf(race), '</g>'];
    }),
    ...foot.map((text, place) => label(8, height - FOOT_HEIGHT + 12 + 15 * place, text)),
    '</svg>\n',
  ].join('\n');
}
