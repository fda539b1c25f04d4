// Bundles the launcher with `solve` into one CommonJS file, which starts much faster than a tree of ES modules.
import { join, relative } from 'node:path';
import { build } from 'esbuild';

/** Leaves each import() to load tsc's output at run time, by a path that leads there from the bundle. */
const keepDynamicImports = {
  name: 'keep-dynamic-imports',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      // `solve` with flags goes through run.js, so that is bundled too.
      if (kind !== 'dynamic-import' || path === './cli/run.js') return undefined;
      const fromBundle = relative('bin', join(resolveDir, path)).replaceAll('\\', '/');
      return { path: `./${fromBundle}`, external: true };
    });
  },
};

await build({
  entryPoints: ['bin/markers.ts'],
  outfile: 'dist/bin/markers.cjs',
  bundle: true,
  platform: 'node',
  packages: 'external',
  format: 'cjs',
  // An older Node must be able to parse the file, or it could not say which Node is needed.
  target: 'node16.14',
  define: { 'import.meta.url': '__filename' },
  plugins: [keepDynamicImports],
  logLevel: 'warning',
});
