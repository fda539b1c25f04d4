// Usage: npm run bench -- NAME [ARGUMENTS]. With no name, the arguments are the solver benchmark's files.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const NAMES = [
  'causes',
  'drawing',
  'history',
  'load',
  'pictures',
  'reading',
  'round-trips',
  'scaling',
  'solver',
  'startup',
  'tell-apart',
];

const given = process.argv.slice(2);
const [name, ...args] = given.length === 0 || existsSync(given[0]) ? ['solver', ...given] : given;
if (NAMES.includes(name)) {
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  process.exitCode = spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' }).status ?? 1;
} else {
  console.error(`"${name}" is neither a file nor a benchmark. The benchmarks are: ${NAMES.join(', ')}.`);
  process.exitCode = 2;
}
