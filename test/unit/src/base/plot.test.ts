import { expect, it } from 'vitest';
import { DAY } from '../../../../src/base/clock.js';
import { plot } from '../../../../src/base/plot.js';

it('plots each change at its time and height, in an unbroken line', () => {
  const changes = [
    [0, 300],
    [9, 1200],
    [18, 600],
  ].map(([day, value]) => ({ at: day * DAY, value }));
  expect(plot('Points', 0, changes, 27 * DAY).split('\n')).toEqual([
    'Points',
    '1,200 |         *********',
    '      |         *        *',
    '      |         *        **********',
    '      | ********',
    '    0 |*',
    '      +----------------------------',
    '       1970-01-01               now',
  ]);
});

it('plots a value that never moved as one row', () => {
  expect(
    plot('Rating', 1500, [{ at: 5, value: 1500 }], 5)
      .split('\n')
      .slice(1, 3),
  ).toEqual([`1,500 |${'*'.repeat(28)}`, `      +${'-'.repeat(28)}`]);
});
