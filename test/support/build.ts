import { execSync } from 'node:child_process';
import { build } from 'esbuild';
import { QUICK_BOT } from './built-bot.js';

/** Vitest's global setup. Tests run the built code, so the build must be current. The compiler skips what is unchanged. */
export default async function setup() {
  execSync('npm run --silent build', { stdio: 'inherit' });
  await build({
    entryPoints: ['test/support/quick-bot.ts'],
    outfile: QUICK_BOT,
    bundle: true,
    platform: 'node',
    // These find files of their own by their paths.
    external: ['libsql', 'piscina'],
    define: { 'import.meta.url': '__filename' },
    logLevel: 'error',
  });
}
