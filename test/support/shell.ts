import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { vi } from 'vitest';
import { run } from '../../bin/cli/run.js';
import { Workers } from '../../src/workers/workers.js';
import { scratchFolder } from './scratch.js';

/** Runs a command line in this process, which is far quicker than starting the built program. */
async function runHere(args: string[], cwd: string, settings: Record<string, string>) {
  const printed = { stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  const before = process.cwd();
  process.chdir(cwd);
  const { env } = process;
  // A developer's own tokens and database must not reach the command.
  const inherited = Object.entries(env).filter(([name]) => !/^(DISCORD|SLACK|DATABASE)_/.test(name));
  process.env = { ...Object.fromEntries(inherited), ...settings };
  const listeners = new Map(['SIGINT', 'SIGTERM'].map((signal) => [signal, process.listeners(signal)]));
  try {
    return { status: await run(args), ...printed };
  } finally {
    process.chdir(before);
    process.env = env;
    for (const [signal, earlier] of listeners)
      for (const listener of process.listeners(signal))
        if (!earlier.includes(listener)) process.off(signal, listener);
    for (const spy of spies) spy.mockRestore();
  }
}

/** A scratch folder that holds the given files, and a way to run `markers` in it. */
export function shellIn(files: Record<string, string> = {}, workingFolder = '.') {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return {
    cwd,
    read: (name: string) => readFileSync(join(cwd, name), 'latin1'),
    markers: (line: string | string[], settings = {}) =>
      runHere(typeof line === 'string' ? line.split(' ') : line, join(cwd, workingFolder), settings),
  };
}

/** Doctor's trial of the workers starts two threads on each run, and the tests of the plain doctor cover it. */
export function skipWorkerTrial() {
  vi.spyOn(Workers.prototype, 'run').mockResolvedValueOnce({ view: {} });
}

/** What `markers doctor` prints of a database. */
export async function doctorOn(DATABASE_URL: string) {
  skipWorkerTrial();
  return (await shellIn().markers('doctor', { DATABASE_URL })).stdout;
}
