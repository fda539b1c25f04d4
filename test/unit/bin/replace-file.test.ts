import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { shellIn } from '../../support/shell.js';

it('keeps each different file that generate replaces, and never overwrites a copy', async () => {
  const { markers, read, cwd } = shellIn({ 'markers.in': 'first' });
  const generate = async () => (await markers('generate --seed 1 --out .')).stderr;
  expect(await generate()).toContain('kept as markers.in.bak.');
  const generated = read('markers.in');
  expect(await generate()).not.toContain('kept');

  writeFileSync(join(cwd, 'markers.in'), 'second');
  expect(await generate()).toContain('kept as markers.in.bak.2');
  writeFileSync(join(cwd, 'markers.in'), 'first');
  expect(await generate()).toContain('kept as markers.in.bak.');

  expect(read('markers.in')).toBe(generated);
  expect(read('markers.in.bak')).toBe('first');
  expect(read('markers.in.bak.2')).toBe('second');
  expect(readdirSync(cwd)).toHaveLength(4);
});
