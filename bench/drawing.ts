// Usage: npm run bench -- drawing [FILE...]. The crossings, size and processor time of the ASCII drawings.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { drawAscii } from '../src/puzzle/drawing/ascii.js';
import { layOut } from '../src/puzzle/drawing/layout.js';
import { PHONE_WIDTH } from '../src/puzzle/drawing/limits.js';
import { generateFile } from '../src/puzzle/generator/generate.js';
import { parse } from '../src/puzzle/input/parse.js';
import type { TunnelSystem } from '../src/puzzle/system.js';
import { countCrossings } from '../test/support/read-drawing.js';
import { denseSystem, flatSystem, layeredSystem } from '../test/support/system-shapes.js';
import { median, printTable } from './report.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

const layered = (width: number, depth: number, forks: number): [string, TunnelSystem[]] => [
  `layered, ${width * depth + 2} places`,
  seeds(3).map((seed) => layeredSystem({ width, depth, forks, slowShare: 0.1 }, seed)),
];

const inputs: [name: string, systems: readonly TunnelSystem[]][] = [
  ['10 generated files', seeds(10).flatMap((seed) => generateFile({ seed }))],
  ['need no crossing', seeds(200).map((seed) => flatSystem(6 + (seed % 12), seed))],
  ['random, 3-digit times', seeds(200).map(denseSystem)],
  layered(5, 14, 2),
  layered(5, 140, 2),
  layered(25, 7, 14),
  layered(25, 28, 14),
  ...process.argv
    .slice(2)
    .map((file): [string, readonly TunnelSystem[]] => [basename(file), parse(readFileSync(file)).systems]),
];

function measure(system: TunnelSystem) {
  const start = process.cpuUsage();
  const drawing = drawAscii(system);
  const { user, system: kernel } = process.cpuUsage(start);
  const { width } = layOut(system);
  const crossings = countCrossings(drawing);
  const lines = drawing.split('\n').length;
  return { tunnels: system.tunnels.length, crossings, lines, width, milliseconds: (user + kernel) / 1000 };
}

const rows = inputs.map(([name, systems]) => {
  const drawn = systems.map(measure);
  const each = (figure: keyof (typeof drawn)[0]): number[] => drawn.map((one) => one[figure]);
  const total = (figure: keyof (typeof drawn)[0]): number => each(figure).reduce((sum, one) => sum + one);
  const figures = [
    systems.length,
    median(each('tunnels')),
    total('crossings'),
    total('lines'),
    Math.max(...each('width')),
    each('width').filter((width) => width > PHONE_WIDTH).length,
    median(each('milliseconds')).toFixed(1),
    Math.max(...each('milliseconds')).toFixed(1),
  ];
  return [name, ...figures.map(String)];
});
printTable(
  [
    'input',
    'systems',
    'median tunnels',
    'crossings',
    'lines',
    'widest',
    `over ${PHONE_WIDTH}`,
    'median ms',
    'most ms',
  ],
  rows,
);
