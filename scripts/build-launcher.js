// Bundles the launcher with `solve` into CommonJS, which starts much faster than a tree of ES modules.
import { join, relative } from 'node:path';
import { build } from 'esbuild';

/** Leaves each import() to load a file at run time, by a path that leads there from the bundles. */
const keepDynamicImports = {
  name: 'keep-dynamic-imports',
  setup({ onResolve, onLoad }) {
    // Node's import() of a large CommonJS file is slow, so the second bundle is loaded with require().
    onResolve({ filter: /^\.\/cli\/run\.js$/ }, () => ({ path: 'run', namespace: 'bundle' }));
    onLoad({ filter: /./, namespace: 'bundle' }, () => ({
      contents: "module.exports = require('./run.cjs');",
    }));
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const fromBundle = relative('bin', join(resolveDir, path)).replaceAll('\\', '/');
      return { path: `./${fromBundle}`, external: true };
    });
  },
};

await build({
  // The other commands start from a second bundle, which a plain `solve` does not have to parse.
  entryPoints: { markers: 'bin/markers.ts', run: 'bin/cli/run.ts' },
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  external: ['./run.cjs'],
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
