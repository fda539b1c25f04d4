// Usage: npm run bench -- scaling [FILE...]. Time and peak memory of a whole `markers solve`, by the number of data sets.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatInput } from '../src/puzzle/format.js';
import { LAUNCHER } from '../test/support/built-bot.js';
import { contestSystems } from '../test/support/system-shapes.js';
import { inScratchFolder, median, printTable } from './report.js';

const COUNTS = [1, 1000, 2500, 5000, 10_000];
const RUNS = 5;
const REPORT_PEAK = `process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`;

await inScratchFolder(async (folder) => {
  const probe = join(folder, 'probe.cjs');
  writeFileSync(probe, REPORT_PEAK);
  const files = process.argv.slice(2);
  for (const count of files.length > 0 ? [] : COUNTS) {
    files.push(join(folder, `${count} data sets`));
    writeFileSync(files.at(-1), formatInput(contestSystems(count, 1)));
  }
  const rows = files.map((file) => {
    const runs = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      const { status, output } = spawnSync(process.execPath, ['-r', probe, LAUNCHER, 'solve', file], {
        env: {},
        stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      });
      if (status !== 0) throw new Error(`markers solve ${file} exited with ${status}`);
      return { milliseconds: performance.now() - start, mebibytes: Number(String(output[3])) / 1024 };
    });
    const typical = (figure: keyof (typeof runs)[0]) => median(runs.map((run) => run[figure])).toFixed(0);
    return [basename(file), typical('milliseconds'), typical('mebibytes')];
  });
  printTable(['input', 'median ms', 'peak MiB'], rows);
});
