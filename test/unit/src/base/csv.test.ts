import { expect, it } from 'vitest';
import { toCsv } from '../../../../src/base/csv.js';

it.each([
  ['Mia', 'Mia'],
  ['Jean-Luc', 'Jean-Luc'],
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-2', "'-2"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1', "  '=1"],
  ['a;=1', `"a;'=1"`],
  ['a", =1', `"a"", '=1"`],
])('writes the text %j so that it cannot be a formula', (text, cell) => {
  expect(toCsv([[text, -1]])).toBe(`${cell},-1\r\n`);
});

it('marks a file that is not ASCII as UTF-8', () => {
  expect(toCsv([['Zoë']])).toBe('\ufeffZoë\r\n');
});
