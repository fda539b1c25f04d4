#!/usr/bin/env node
import './node-version.js';
import { DEFAULT_SECONDS, reportRefusal } from './cli/shell.js';
import { solve } from './cli/solve.js';

async function main(args: string[]): Promise<number> {
  const [, file, surplus] = args.filter((arg) => arg !== '--draw' && arg !== '--json');
  // The common forms of `solve` do without commander, which would slow their start by a third.
  if (args[0] === 'solve' && !file?.startsWith('-') && surplus === undefined) {
    const flags = { draw: args.includes('--draw'), json: args.includes('--json'), seconds: DEFAULT_SECONDS };
    return solve(file, flags).catch(reportRefusal);
  }
  return (await import('./cli/run.js')).run(args);
}

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

void main(process.argv.slice(2)).then((status) => {
  // The SDKs keep timers and sockets alive, so the process ends once its output is written.
  process.stdout.write('', () => process.exit(status));
});
