import { describe, expect, it } from 'vitest';
import { tokenize } from '../../../../src/language/lexer/tokenize.js';
import { wordsOf } from '../../../../src/language/words.js';
import { describeZone, leadingZone, readZone, suggestZones } from '../../../../src/language/zones.js';

/** The zone in a message, where other options follow it. */
function zoneIn(typed: string): string {
  const words = wordsOf(tokenize(`${typed} 2 hours`)).map(({ text }) => text);
  return readZone(leadingZone(words.join(' ')));
}

describe('a zone', () => {
  it.each([
    ['america/new_york', 'America/New_York'],
    ['America/Port-au-Prince', 'America/Port-au-Prince'],
    ['Etc/GMT+3', 'Etc/GMT+3'],
    ['new york', 'America/New_York'],
    ['Berlin', 'Europe/Berlin'],
    ['EST', 'America/New_York'],
    ['EST5EDT', 'EST5EDT'],
    ['pacific time', 'America/Los_Angeles'],
    ['Eastern Standard Time', 'America/New_York'],
    ['Central European Time', 'Europe/Paris'],
    ['UTC', 'UTC'],
    ['GMT+0', 'UTC'],
    ['UTC+10', '+10:00'],
    ['UTC +10', '+10:00'],
    ['utc + 10', '+10:00'],
    ['(UTC+10:00)', '+10:00'],
    ['UTC plus 2', '+02:00'],
    ['UTC+1h', '+01:00'],
    ['GMT-3', '-03:00'],
    ['GMT - 3', '-03:00'],
    ['UTC−3:30', '-03:30'],
    ['UTC+5:30', '+05:30'],
    ['UTC+5,30', '+05:30'],
    ['GMT+0545', '+05:45'],
    ['+02:00', '+02:00'],
  ])('reads "%s" as %s', (typed, zone) => expect(zoneIn(typed)).toBe(zone));

  it.each([
    'UTC+15',
    'UTC +5:3',
    'UTC+5.5',
    'UTC10',
    'EST+1',
    'Berlin +1',
    'Berlin UTC+1',
    'Central Africa Time',
    'Australian Central',
  ])('refuses "%s", rather than read a part of it', (typed) =>
    expect(() => zoneIn(typed)).toThrow(`"${typed}" is not a time zone`),
  );

  it('leaves a length that follows an offset', () => expect(leadingZone('UTC+5 30 minutes')).toBe('UTC+5'));

  it.each(['Atlantis', ''])('refuses "%s", and shows how to write one', (typed) => {
    expect(() => readZone(typed)).toThrow('IANA');
  });

  it.each([
    ['MST', 'zone:America/Denver or zone:America/Phoenix'],
    ['GMT', 'zone:Europe/London or zone:UTC'],
    ['Australian Eastern Time', 'zone:Australia/Sydney or zone:Australia/Brisbane'],
  ])('asks which place "%s" means', (typed, choices) => expect(() => zoneIn(typed)).toThrow(choices));

  it.each(['UTC+10', 'UTC-3', 'UTC+5:30', 'UTC+0:30'])('shows and suggests %s as it was typed', (typed) => {
    expect(describeZone(readZone(typed))).toBe(typed);
    expect(suggestZones(typed)).toEqual([typed]);
  });
});
