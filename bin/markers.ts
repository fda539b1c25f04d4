#!/usr/bin/env node
import './node-version.js';
import { DEFAULT_SECONDS, reportRefusal } from './cli/shell.js';
import { solve } from './cli/solve.js';

async function main(args: string[]): Promise<number> {
  const [name, file] = args;
  // A plain `solve` has no flags to read, and loading commander would slow its start by a fifth.
  if (name === 'solve' && args.length <= 2 && !file?.startsWith('-'))
    return solve(file, { seconds: DEFAULT_SECONDS }).catch(reportRefusal);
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
