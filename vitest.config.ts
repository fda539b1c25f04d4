import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const ROOT = fileURLToPath(new URL('.', import.meta.url)).replaceAll('\\', '/');
/** These replace a module, which works only on the source, and in a process of their own. */
const MOCKING = ['test/integration/adapters/discord/one-call.test.ts'];

/** Vitest's module loader is slow to start and makes tight loops several times slower, so code comes from the build. */
const fromBuild = {
  name: 'from the build',
  enforce: 'pre',
  resolveId(source: string, importer?: string) {
    if (!importer || !source.startsWith('.')) return undefined;
    const path = fileURLToPath(new URL(source, `file://${importer}`))
      .replaceAll('\\', '/')
      .replace(ROOT, '');
    return /^(adapters|bin|commands|src)\//.test(path) ? `${ROOT}dist/${path}` : undefined;
  },
} as const;

/** The puzzle's tests never wait on a server or a lock, so they keep every core busy to the end of a run. */
class PuzzleTestsLast extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const isPuzzleTest = ({ moduleId }: TestSpecification) => Number(moduleId.includes('/test/src/puzzle/'));
    return (await super.sort(files)).toSorted((a, b) => isPuzzleTest(a) - isPuzzleTest(b));
  }
}

const shared = {
  setupFiles: ['test/support/setup.ts'],
  server: { deps: { external: [/\/dist\/(adapters|bin|commands|src)\//] } },
  restoreMocks: true,
  chaiConfig: { truncateThreshold: 400 },
  testTimeout: 120_000,
  hookTimeout: 60_000,
  expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 20 } },
};

export default defineConfig({
  test: {
    globalSetup: ['test/support/build.ts', 'test/support/shared-postgres.ts'],
    // Some of a test's time is spent waiting on servers and locks.
    maxWorkers: availableParallelism() + 2,
    sequence: { sequencer: PuzzleTestsLast },
    projects: [
      {
        plugins: [fromBuild],
        // Each process then loads the SDKs and starts the worker threads once, not once for each file.
        test: { ...shared, name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
      { test: { ...shared, name: 'isolated', include: MOCKING } },
    ],
  },
});
