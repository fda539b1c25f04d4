import { expect, it } from 'vitest';
import { describeDays, leadingDays, readDays } from '../../../../src/language/days.js';

it.each([
  ['tue,thu', 'every Tuesday and Thursday'],
  ['Thursdays, Tues and tue', 'every Tuesday and Thursday'],
  ['mon/wed/fri', 'every Monday, Wednesday and Friday'],
  ['Wednesday', 'every Wednesday'],
  ['mon to wed', 'every Monday, Tuesday and Wednesday'],
  ['sat-mon', 'every Monday, Saturday and Sunday'],
  ['weekends', 'every Saturday and Sunday'],
  ['mon-fri', 'Monday to Friday'],
  ['weekdays & weekends', 'every day'],
  ['every day', 'every day'],
])('reads "%s" as %s', (typed, meant) => {
  expect(leadingDays(`${typed} and hard`)).toBe(typed);
  expect(describeDays(readDays(typed))).toBe(meant);
  expect(readDays(meant)).toEqual(readDays(typed));
});

it.each(['', 't', '2', 'month', 'tue,thr', 'mon-fry', 'not sun'])('refuses "%s"', (typed) => {
  expect(() => readDays(leadingDays(typed) ?? typed)).toThrow('days of the week');
});
