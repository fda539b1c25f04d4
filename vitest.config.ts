import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    reporters: ['default', './test/support/skip-reporter.ts'],
    // The default leaves one core free, but these tests spend much of their time waiting for servers.
    maxWorkers: '150%',
    restoreMocks: true,
    chaiConfig: { truncateThreshold: 400 },
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 20 } },
    coverage: { include: ['{bin,adapters,commands,src}/**/*.ts'] },
    projects: [
      { extends: true, test: { name: 'unit', dir: 'test/unit' } },
      {
        extends: true,
        test: {
          name: 'integration',
          dir: 'test/integration',
          globalSetup: ['test/support/build.ts', 'test/support/shared-postgres.ts'],
        },
      },
    ],
  },
});
