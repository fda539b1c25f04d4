#!/usr/bin/env node
// Bundled with `solve` into one CommonJS file, which starts much faster than a tree of ES modules.
// Everything else is loaded when it is needed.
import { EXIT, statusOf, USAGE } from './cli/shell.js';
import { solve } from './cli/solve.js';

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(USAGE);
    return EXIT.badInput;
  }
  // What follows -- belongs to the program under stress.
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (name === 'help' || [name, ...own].some((arg) => arg === '--help' || arg === '-h')) {
    process.stdout.write(USAGE);
    return EXIT.done;
  }
  if (name === 'solve') return solve(args, () => import('../src/puzzle/picture/render.js'));
  return (await import('./cli/subcommands.js')).run(name, args);
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

void statusOf(main, process.argv.slice(2)).then((status) => {
  // The SDKs keep timers and sockets alive, so the process ends once its output is written.
  process.stdout.write('', () => process.exit(status));
});
