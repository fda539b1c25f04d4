import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const withoutEnding = (path: string) => path.replace(/\.c?[jt]s$/, '');

/** Every import within the source, of types and on demand too. */
const IMPORTS = ['bin', 'adapters', 'commands', 'src'].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.c?ts$/.test(name))
    .map((name) => posix.join(top, name.replaceAll('\\', '/')))
    .flatMap((file) =>
      [...readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(
        ([, target]) => [file, posix.join(file, '..', target)].map(withoutEnding),
      ),
    ),
);

/** An import counts between the two entries, files or folders, at which its paths part. */
function cyclesIn(imports: string[][]) {
  const uses = new Map<string, Set<string>>();
  for (const paths of imports) {
    const [from, to] = paths.map((path) => path.split('/'));
    const depth = from.findIndex((name, index) => name !== to[index]) + 1;
    const [user, used] = [from, to].map((names) => names.slice(0, depth).join('/'));
    uses.set(user, (uses.get(user) ?? new Set()).add(used));
  }
  return [...uses.keys()].filter((start) => {
    const reached = new Set(uses.get(start));
    for (const entry of reached) for (const next of uses.get(entry) ?? []) reached.add(next);
    return reached.has(start);
  });
}

it('has no import cycle between files or between folders', () => {
  expect(cyclesIn(IMPORTS)).toEqual([]);
  expect(cyclesIn([...IMPORTS, ['src/store/store', 'src/game/rounds/round']])).toContain('src/store');
});

it.each([
  ['src/language', /^src\/(language|base)\//],
  ['src/puzzle', /^src\/(puzzle|language|base)\//],
  ['src/store', /^src\/(store|puzzle|base)\//],
  ['src/game', /^src\/(game|store|puzzle|base)\//],
])('lets %s know only what lies below it', (folder, allowed) => {
  const own = IMPORTS.filter(([from]) => from.startsWith(`${folder}/`));
  expect(own).not.toEqual([]);
  expect(own.filter(([, to]) => !allowed.test(to))).toEqual([]);
});

it('keeps English out of the puzzle, apart from passing over talk in an input', () => {
  const isEnglish = (path: string) => /^src\/language\/(?!lexer)/.test(path);
  const readers = IMPORTS.filter(([from, to]) => from.startsWith('src/puzzle/') && isEnglish(to));
  expect(readers.filter(([from]) => !from.startsWith('src/puzzle/input/'))).toEqual([]);
});

it('has only the public library at the root of src', () => {
  expect(readdirSync(join(ROOT, 'src')).filter((name) => name.includes('.'))).toEqual(['index.ts']);
});
