// Usage: npm run bench:load [-- --only commands|crowd|restart] [--seconds N] [--hard FILE].
// Drives the built bot through the loopback servers. Exits with 1 if any request went unanswered.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { commandLoad } from './load/commands.js';
import { crowdLoad } from './load/crowd.js';
import { overdueReveal } from './load/restart.js';

const { only, seconds, hard } = parseArgs({
  options: { only: { type: 'string' }, seconds: { type: 'string', default: '60' }, hard: { type: 'string' } },
}).values;

const runs: Record<string, () => Promise<boolean>> = {
  commands: () => commandLoad(Number(seconds), hard && readFileSync(hard, 'utf8')),
  crowd: crowdLoad,
  restart: overdueReveal,
};
for (const name of only ? [only] : Object.keys(runs)) {
  if (!Object.hasOwn(runs, name)) throw new Error(`--only takes one of ${Object.keys(runs).join(', ')}`);
  if (!(await runs[name]())) process.exitCode = 1;
}
