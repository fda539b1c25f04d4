import { Refusal } from '../base/refusal.js';
import { printable } from '../base/words.js';

/** The first and last hour of each part of the day. The hours after midnight count on from 24. */
const PARTS_OF_DAY: Readonly<Record<string, readonly [first: number, last: number]>> = {
  morning: [0, 11],
  noon: [12, 12],
  midday: [12, 12],
  afternoon: [12, 21],
  evening: [15, 24],
  night: [18, 28],
  midnight: [24, 24],
};

const PART = `(?:${Object.keys(PARTS_OF_DAY).join('|')})`;
const CLOCK = "\\d[\\d:.h]{0,7}(?<=\\d)(?: ?(?:[ap]\\.?m\\b\\.?|o['’]?clock))?";
const CLOCK_WITH_PART = `(?:${PART}s? (?:at |around )?)?${CLOCK}(?: (?:(?:in the|at|every|each) )?${PART}s?)?`;
/** Whatever is attached, as in `9:00+10`, is taken too. It is then refused, rather than dropped. */
const LIKE_A_TIME = new RegExp(`^(?:${CLOCK_WITH_PART}|noon|midday|midnight)(?:[-+−–/]\\S+)?(?!\\w)`, 'i');
const TIME = /^(\d\d?)(?:[:.h]?([0-5]\d))?(?::00)? ?(?:([ap])\.?m\b\.?|o['’]?clock)?$/;

/** What a text starts with, if that is meant as a time of day: `6:30 pm`, `7 in the evening`, and `25:00` too. */
export const leadingTime = (text: string): string | undefined => LIKE_A_TIME.exec(text)?.[0];

/** The hours from 0 to 23 that a number may mean. A part of the day leaves only those that lie in it. */
function hoursMeant(hour: number, amOrPm: string | undefined, part: string | undefined): number[] {
  const isOnDial = hour >= 1 && hour <= 12;
  const [am, pm] = [hour % 12, (hour % 12) + 12];
  let hours = hour < 24 ? [hour] : [];
  if (amOrPm) hours = isOnDial ? [amOrPm === 'a' ? am : pm] : [];
  else if (part && isOnDial) hours = [am, pm];
  const [first, last] = PARTS_OF_DAY[part ?? ''] ?? [0, 23];
  return hours.filter((it) => (it < first ? it + 24 : it) <= last);
}

/** Returns the time as in 09:30. */
export function readTime(typed: string): string {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/^(?:noon|midday|midnight)$/, '12 $&');
  const part = new RegExp(`\\b${PART}`).exec(text)?.[0];
  const clock = text.replace(new RegExp(`\\b(?:${PART}s?|in the|at|around|every|each)\\b`, 'g'), '').trim();
  const [, digits, minutes = '00', amOrPm] = TIME.exec(clock) ?? [];
  const [hour] = digits ? hoursMeant(Number(digits), amOrPm, part) : [];
  if (hour !== undefined) return `${String(hour).padStart(2, '0')}:${minutes}`;
  throw new Refusal({
    problem: `"${printable(typed)}" is not a time of day that I can be sure of.`,
    fix: 'Write it as in time:09:30 or time:6pm, with the zone apart from it.',
  });
}
