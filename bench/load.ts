// Usage: npm run bench -- load [--only NAME] [--seconds N] [--hard FILE] [--against CHECKOUT].
// Drives the built bot through the loopback servers. Exits with 1 if any request went unanswered.
// With --against, `cost`, `commands` and `flood` also run the build in another checkout.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { commandLoad } from './load/commands.js';
import { costOfAPaste } from './load/cost.js';
import { crowdLoad } from './load/crowd.js';
import { fileFlood } from './load/flood.js';
import { overdueReveal } from './load/restart.js';

const { only, seconds, hard, against } = parseArgs({
  options: {
    only: { type: 'string' },
    seconds: { type: 'string', default: '60' },
    hard: { type: 'string' },
    against: { type: 'string' },
  },
}).values;
const hardFile = hard && readFileSync(hard, 'utf8');
const otherLauncher = against && resolve(against, 'dist/bin/markers.cjs');

const runs: Record<string, () => Promise<boolean>> = {
  cost: () => costOfAPaste(otherLauncher),
  async commands() {
    if (otherLauncher) await commandLoad(Number(seconds), hardFile, otherLauncher);
    return commandLoad(Number(seconds), hardFile);
  },
  crowd: crowdLoad,
  async flood() {
    if (otherLauncher) await fileFlood(otherLauncher);
    return fileFlood();
  },
  restart: overdueReveal,
};
for (const name of only ? [only] : Object.keys(runs)) {
  if (!Object.hasOwn(runs, name)) throw new Error(`--only takes one of ${Object.keys(runs).join(', ')}`);
  if (!(await runs[name]())) process.exitCode = 1;
}
