import { Temporal } from 'temporal-polyfill';
import { Refusal } from '../base/refusal.js';
import { printable } from '../base/words.js';

/**
 * What people call their zone, with the zones that they may mean. As IANA names, EST, MST and GMT
 * have no summer time, so a daily puzzle set by one would be an hour late for half the year.
 */
const NICKNAMES: readonly (readonly [names: string, ...zones: string[]])[] = [
  ['est edt et eastern', 'America/New_York'],
  ['cdt ct central', 'America/Chicago'],
  ['mdt mt mountain', 'America/Denver'],
  ['pst pdt pt pacific', 'America/Los_Angeles'],
  ['cest central_european', 'Europe/Paris'],
  ['eest eastern_european', 'Europe/Athens'],
  ['uk', 'Europe/London'],
  ['india', 'Asia/Kolkata'],
  ['jst', 'Asia/Tokyo'],
  ['cst', 'America/Chicago', 'America/Mexico_City', 'Asia/Shanghai'],
  ['mst', 'America/Denver', 'America/Phoenix'],
  ['gmt', 'Europe/London', 'UTC'],
  ['bst', 'Europe/London', 'Asia/Dhaka'],
  ['ist', 'Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem'],
  ['aest aedt australian_eastern', 'Australia/Sydney', 'Australia/Brisbane'],
];

const ZONES = Intl.supportedValuesOf('timeZone');
const MAX_SUGGESTIONS = 25;

const OFFSET = /^(?:utc|gmt)?([+-])(\d\d?)(?:[:.,h]?(00|30|45))?$/;
const MAX_OFFSET_HOURS = { '+': 14, '-': 12 };

const CONTINENT = '(?:europe|africa|asia|australia)a?n?';
/** A start that is meant as a zone, even if I do not know it. */
const LIKE_A_ZONE = new RegExp(
  `^(?:[a-z]+/[\\w/+-]+|(?:utc|gmt)\\w*|${CONTINENT} (?:east|central|west)\\w*|[-+−–]\\d+)`,
  'i',
);
/** A comma splits a word, so `+5,30` arrives as `+5 30`. In "+5 30 minutes", the 30 is a length. */
const LIKE_AN_OFFSET =
  '(?: utc| gmt)? ?(?:[-+−–±]|plus|minus) ?\\d(?:[\\d:.,h]*\\d)?h?(?: (?:30|45)(?! ?(?:[smh]\\b|sec|min|hour)))?';
/** What changes the meaning of the name before it: Central African Time is not Central, and UTC +10 is not UTC. */
const REST_OF_ZONE = new RegExp(
  `^(?: (?:${CONTINENT}|standard|daylight|summer|time)\\b)*(?:${LIKE_AN_OFFSET})?`,
  'i',
);

/** Reads `UTC+10`, `GMT -3` or `+05:30` as Temporal names it: `+10:00`. */
function readOffset(typed: string): string | undefined {
  const text = typed.toLowerCase().replace(/\s|h$/g, '').replace('plus', '+');
  const [, sign, hours = '', minutes = '00'] = OFFSET.exec(text.replace(/minus|[−–]/, '-')) ?? [];
  if ((sign !== '+' && sign !== '-') || Number(hours) > MAX_OFFSET_HOURS[sign]) return undefined;
  return Number(hours + minutes) === 0 ? 'UTC' : `${sign}${hours.padStart(2, '0')}:${minutes}`;
}

export const isOffset = (zone: string): boolean => /^[+-]/.test(zone);

/** A zone as people write it, and as `readZone` reads it: `UTC+5:30` for `+05:30`. */
export const describeZone = (zone: string): string =>
  isOffset(zone) ? `UTC${zone.replace(/(?<=[+-])0|:00$/g, '')}` : zone;

function ianaName(typed: string): string | undefined {
  try {
    // Temporal would also take a whole date, and use its zone.
    return /^[a-z][\w/+-]*$/i.test(typed) ? new Temporal.ZonedDateTime(0n, typed).timeZoneId : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function zonesNamed(typed: string): readonly string[] {
  const offset = readOffset(typed);
  if (offset) return [offset];
  const name = typed
    .trim()
    .toLowerCase()
    .replace(/( standard| daylight| summer)? time$/, '')
    .replaceAll(' ', '_');
  const [, ...nicknamed] = NICKNAMES.find(([names]) => names.split(' ').includes(name)) ?? [];
  if (nicknamed.length > 0) return nicknamed;
  const zone = ianaName(name);
  return zone ? [zone] : ZONES.filter((known) => known.toLowerCase().endsWith(`/${name}`));
}

/** Completes what is typed so far: `new y` gives America/New_York, and `cst` the zones that it may mean. */
export function suggestZones(typed: string): string[] {
  const part = typed.trim().toLowerCase().replaceAll(' ', '_');
  const common = NICKNAMES.flatMap(([, ...zones]) => zones);
  const matching = [...common, ...ZONES].filter((zone) => zone.toLowerCase().includes(part));
  return [...new Set([...zonesNamed(typed).map(describeZone), ...matching])].slice(0, MAX_SUGGESTIONS);
}

/** What a text starts with, if that is meant as a zone: `New York`, `EST`, `UTC +10`, and a misspelt `Europe/Berln`. */
export function leadingZone(text: string): string | undefined {
  const [twoWords, oneWord] = /^([a-z][\w/]*)(?: [a-z]+\b)?/i.exec(text) ?? [];
  const known = (name: string | undefined): string | undefined =>
    name && zonesNamed(name).length > 0 ? name : undefined;
  const name = known(twoWords) ?? LIKE_A_ZONE.exec(text)?.[0] ?? known(oneWord);
  if (!name) return undefined;
  const whole = name + (REST_OF_ZONE.exec(text.slice(name.length))?.[0] ?? '');
  // A zone ends where a word ends, apart from its punctuation.
  return whole + (/^\S*\w/.exec(text.slice(whole.length))?.[0] ?? '');
}

export function readZone(typed: string): string {
  const zones = zonesNamed(typed);
  const [zone, another] = zones;
  if (zone && !another) return zone;
  if (zone) {
    throw new Refusal({
      problem: `"${printable(typed)}" is the time of places that differ in their summer time.`,
      fix: `Give yours: ${zones.map((name) => `zone:${name}`).join(' or ')}.`,
    });
  }
  throw new Refusal({
    problem: `"${printable(typed)}" is not a time zone that I know.`,
    fix: 'Give an IANA name, as in zone:Europe/Berlin, or an offset, as in zone:UTC+5:30.',
  });
}
