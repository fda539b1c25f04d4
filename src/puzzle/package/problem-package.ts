import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { at } from '../../base/at.js';
import { MAX_SEED, Random } from '../../base/random.js';
import { formatInput, formatOutput } from '../format.js';
import { DIFFICULTIES } from '../generator/difficulty.js';
import { generateFile } from '../generator/generate.js';
import { thoroughFile } from '../generator/thorough.js';
import { parse } from '../input/parse.js';
import { renderPicture } from '../picture/render.js';
import { altText } from '../picture/scene.js';
import { SAMPLE } from '../sample.js';
import { solve } from '../solver/solve.js';
import type { TunnelSystem } from '../system.js';

/** Contents by path, with / between folders. */
export type PackageFiles = Record<string, Uint8Array>;

const THOROUGH_FILES = 3;

const answersTo = (systems: readonly TunnelSystem[]): string =>
  formatOutput(systems.map((system) => solve(system)));

/** The statement, the validator and the solutions, which are the same for every seed. */
function readTemplates(): PackageFiles {
  const root = dirname(createRequire(import.meta.url).resolve('markers-bot/package.json'));
  const folder = join(root, 'templates', 'problem-package');
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => statSync(join(folder, path)).isFile())
      .sort()
      .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))]),
  );
}

function secretFiles(seed: number): [name: string, systems: TunnelSystem[]][] {
  const random = new Random(seed);
  const files: [string, TunnelSystem[]][] = [['mixed', generateFile({ seed })]];
  for (const difficulty of DIFFICULTIES)
    files.push([difficulty, generateFile({ seed: random.between(0, MAX_SEED), difficulty })]);
  for (let count = 0; count < THOROUGH_FILES; count++) files.push(['thorough', thoroughFile(random)]);
  return files.map(([name, systems], index) => [`${index + 1}-${name}`, systems]);
}

/** A problem package in the "legacy" format, which DOMjudge and Kattis both import. */
export function problemPackage(seed: number): PackageFiles {
  const files = readTemplates();
  const { systems: sample } = parse(SAMPLE);
  const scene = { system: at(sample, 0), markers: solve(at(sample, 0)).markers };
  const picture = renderPicture(scene);
  files['problem_statement/tunnels.png'] = picture;

  // DOMjudge shows this one file alone, so the picture and the sample go inside it.
  const html = new TextDecoder()
    .decode(files['problem.html'])
    .replace('{{picture}}', `data:image/png;base64,${Buffer.from(picture).toString('base64')}`)
    .replace('{{description}}', altText(scene))
    .replace('{{input}}', SAMPLE)
    .replace('{{output}}', answersTo(sample));
  files['problem.html'] = Buffer.from(html);

  const addTest = (path: string, systems: readonly TunnelSystem[]): void => {
    files[`data/${path}.in`] = Buffer.from(formatInput(systems));
    files[`data/${path}.ans`] = Buffer.from(answersTo(systems));
  };
  addTest('sample/1', sample);
  for (const [name, systems] of secretFiles(seed)) addTest(`secret/${name}`, systems);
  return files;
}
