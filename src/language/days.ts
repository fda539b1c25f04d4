import { EVERY_DAY, WEEKDAYS } from '../base/clock.js';
import { Refusal } from '../base/refusal.js';
import { printable } from '../base/words.js';

const NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

const DAY = '(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\\b';
const RANGE = new RegExp(`(${DAY})(?: ?(?:[-–]|to|through) ?(${DAY}))?`, 'g');
const ITEM = `(?:${RANGE.source}|week(?:day|end)s?|every ?day)`;
const SEPARATOR = '(?:[ ,;/&+]|and\\b)+';
const LIST = `(?:every )?${ITEM}(?:${SEPARATOR}${ITEM})*`;
/** Whatever is attached, as in `tue,thr`, is taken too. It is then refused, rather than dropped. */
const LIKE_DAYS = new RegExp(`^${LIST}(?:\\S*\\w)?`, 'i');

/** What a text starts with, if that is meant as days: `tue,thu`, `mon-wed`, `Tuesdays and Fridays`. */
export const leadingDays = (text: string): string | undefined => LIKE_DAYS.exec(text)?.[0];

const numberOf = (day: string): number =>
  NAMES.findIndex((name) => name.toLowerCase().startsWith(day.slice(0, 3))) + 1;

/** Returns each day once, from Monday on. */
export function readDays(typed: string): number[] {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/weekdays?/g, 'mon-fri')
    .replace(/weekends?/g, 'sat-sun')
    .replace(/every ?day|^all$/g, 'mon-sun');
  if (!new RegExp(`^${LIST}[,.]?$`).test(text))
    throw new Refusal({
      problem: `I cannot read "${printable(typed)}" as days of the week.`,
      fix: 'Write them as in days:tue,thu or days:mon-wed, or days:all.',
    });
  const ranges = [...text.matchAll(RANGE)].map(([, from = '', to = from]) => ({
    from: numberOf(from),
    to: numberOf(to),
  }));
  // A range such as fri-mon runs over the end of the week.
  return EVERY_DAY.filter((day) =>
    ranges.some(({ from, to }) => (from <= to ? day >= from && day <= to : day >= from || day <= to)),
  );
}

/** As in "every Tuesday and Thursday", which `readDays` can read back. */
export function describeDays(days: readonly number[]): string {
  if (days.length === EVERY_DAY.length) return 'every day';
  if (days.join() === WEEKDAYS.join()) return 'Monday to Friday';
  return `every ${new Intl.ListFormat('en-GB').format(days.map((day) => NAMES[day - 1] ?? ''))}`;
}
