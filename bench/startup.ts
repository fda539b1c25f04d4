// Usage: npm run bench -- startup. Times `markers solve` on the sample against a Node that does nothing.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE } from '../src/puzzle/sample.js';
import { LAUNCHER } from '../test/support/built-bot.js';
import { inScratchFolder, median, printTable } from './report.js';

const RUNS = 200;

await inScratchFolder(async (cwd) => {
  writeFileSync(join(cwd, 'markers.in'), SAMPLE);
  const programs = { 'node -e 0': ['-e', '0'], 'markers solve': [LAUNCHER, 'solve', 'markers.in'] };
  const timings = Object.entries(programs).map(([name, args]) => ({ name, args, runs: [] as number[] }));
  for (let run = 0; run < RUNS; run++) {
    for (const { args, runs } of timings) {
      const start = performance.now();
      // An empty environment: extra certificates or Node options would slow both, and flatter the ratio.
      const { status } = spawnSync(process.execPath, args, { cwd, env: {} });
      if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}`);
      runs.push(performance.now() - start);
    }
  }
  const bare = median(timings[0].runs);
  printTable(
    ['program', 'median ms', 'ratio'],
    timings.map(({ name, runs }) => [name, median(runs).toFixed(1), `${(median(runs) / bare).toFixed(2)}x`]),
  );
});
