// Usage: npm run bench:load [-- --only commands|crowd] [--seconds N] [--hard FILE].
// Drives the built bot through the loopback servers. Exits with 1 if any request went unanswered.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { commandLoad } from './load/commands.js';
import { crowdLoad } from './load/crowd.js';

const { only, seconds, hard } = parseArgs({
  options: { only: { type: 'string' }, seconds: { type: 'string', default: '60' }, hard: { type: 'string' } },
}).values;

const areWhole = [
  only === 'crowd' || (await commandLoad(Number(seconds), hard && readFileSync(hard, 'utf8'))),
  only === 'commands' || (await crowdLoad()),
];
process.exitCode = areWhole.every(Boolean) ? 0 : 1;
