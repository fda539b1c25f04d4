import { existsSync } from 'node:fs';
import { TestRunner } from 'vitest';
import { isInstalled } from '../../bin/cli/stress/languages.js';
import { findPostgres } from './postgres.js';

/** The programs that some tests need, and the Debian package that has each. */
const PACKAGES = {
  PostgreSQL: 'postgresql',
  gcc: 'gcc',
  'g++': 'g++',
  javac: 'default-jdk-headless',
  python3: 'python3',
  java: 'default-jdk-headless',
  prlimit: 'util-linux',
  setpriv: 'util-linux',
};

/** `skip-reporter.ts` prints each reason once, at the end of the run. */
const skipCurrentTest = (reason: string) => TestRunner.getCurrentTest().context.skip(reason);

/** Skips the current test if the program is missing. With REQUIRE_PROGRAMS set, as in CI, the test fails instead. */
export function requireProgram(program: string) {
  if (program === 'PostgreSQL' ? findPostgres() : isInstalled(program)) return;
  const reason = `${program} is not installed. To install it: apt install ${PACKAGES[program]}`;
  if (process.env.REQUIRE_PROGRAMS) throw new Error(reason);
  skipCurrentTest(reason);
}

/** The judges' data and Discord's OpenAPI file are not ours to ship. Without them, the current test is skipped. */
export function requireSharedFile(path: string) {
  const file = new URL(`../../../shared/${path}`, import.meta.url);
  if (!existsSync(file))
    skipCurrentTest('../shared has no copy of the outside data. See docs/contributing.md');
  return file;
}
