// Usage: npm run bench -- pictures [FILE...]. What a picture costs, and how often its layout has a fault.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parse, solve, type TunnelSystem } from '../src/index.js';
import { layOutPicture } from '../src/puzzle/picture/layout/lay-out.js';
import { renderPicture } from '../src/puzzle/picture/render.js';
import { fitsPicture } from '../src/puzzle/picture/scene.js';
import { countFaults, generatedSystems, withLongTimes } from '../test/support/picture-faults.js';
import { printTable } from './report.js';

const WARM_UP = 150;

function measure(name: string, systems: readonly TunnelSystem[]): string[] {
  const scenes = systems.map((system) => ({ system, markers: solve(system).markers }));
  const start = process.cpuUsage();
  const bytes = scenes.reduce((sum, scene) => sum + renderPicture(scene).length, 0);
  const { user, system } = process.cpuUsage(start);
  const { all, times, tunnels } = countFaults(systems.map((one) => layOutPicture(one)));
  return [
    name,
    ((user + system) / 1000 / scenes.length).toFixed(1),
    (bytes / 1024 / scenes.length).toFixed(0),
    `${times} of ${all} (${((100 * times) / all).toFixed(2)}%)`,
    String(tunnels),
  ];
}

const generated = generatedSystems(500);
const files = process.argv.slice(2).map((file) => ({
  name: basename(file),
  systems: parse(readFileSync(file)).systems.filter(fitsPicture),
}));
for (const system of generated.slice(-WARM_UP)) renderPicture({ system });
printTable(
  ['systems', 'ms of CPU each', 'KiB each', 'times that touch something', 'tunnels that touch a place'],
  [{ name: '500 generated', systems: generated }, ...files].flatMap(({ name, systems }) => [
    measure(name, systems),
    measure(`${name}, with three-digit times`, systems.map(withLongTimes)),
  ]),
);
