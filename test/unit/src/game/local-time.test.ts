import { describe, expect, it } from 'vitest';
import { readTime } from '../../../../src/language/time-of-day.js';
import { readZone } from '../../../../src/language/zones.js';
import { nextOccurrence } from '../../../../src/quiz/rules/local-time.js';

describe('a local time', () => {
  it.each([
    ['an ordinary day', '09:00', 'Asia/Kathmandu', '2027-06-01T03:15Z', '2027-06-02T03:15Z'],
    ['a skipped time', '02:30', 'America/Chicago', '2027-03-13T08:30Z', '2027-03-14T08:30Z'],
    ['the day after it', '02:30', 'America/Chicago', '2027-03-14T08:30Z', '2027-03-15T07:30Z'],
    ['a repeated time', '01:30', 'America/Chicago', '2027-11-06T06:30Z', '2027-11-07T06:30Z'],
    ['its second showing', '01:30', 'America/Chicago', '2027-11-07T06:30Z', '2027-11-08T07:30Z'],
    ['a half-hour change', '12:00', 'Australia/Lord_Howe', '2027-04-03T01:00Z', '2027-04-04T01:30Z'],
  ])('comes once on %s', (_name, time, zone, after, next) => {
    expect(nextOccurrence({ time, zone }, Date.parse(after))).toBe(Date.parse(next));
  });

  it('is read as people write it', () => {
    expect(
      [
        '9',
        '09:05',
        '21.30',
        '12am',
        '12:15 PM',
        '6pm',
        '6:30 p.m.',
        '0930',
        'noon',
        '7 in the evening',
        'night at 9:30',
      ]
        .map(readTime)
        .join(),
    ).toBe('09:00,09:05,21:30,00:00,12:15,18:00,18:30,09:30,12:00,19:00,21:30');
    for (const typed of ['', '24:00', '9:60', '13pm', '0am', 'soon'])
      expect(() => readTime(typed)).toThrow('time of day');
  });

  it('needs a zone that follows the clocks', () => {
    expect(readZone('america/new_york')).toBe('America/New_York');
    expect(['EST', 'pacific time', 'Berlin', 'new york', 'UTC'].map(readZone).join()).toBe(
      'America/New_York,America/Los_Angeles,Europe/Berlin,America/New_York,UTC',
    );
    expect(() => readZone('MST')).toThrow('zone:America/Denver or zone:America/Phoenix');
    expect(() => readZone('GMT')).toThrow('zone:Europe/London or zone:UTC');
    for (const typed of ['+02:00', 'Atlantis', '']) expect(() => readZone(typed)).toThrow('IANA');
  });
});
