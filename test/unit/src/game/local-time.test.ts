import { describe, expect, it } from 'vitest';
import { EVERY_DAY } from '../../../../src/base/clock.js';
import { nextOccurrence } from '../../../../src/game/daily/local-time.js';

describe('a local time', () => {
  it.each([
    ['an ordinary day', '09:00', 'Asia/Kathmandu', '2027-06-01T03:15Z', '2027-06-02T03:15Z'],
    ['a skipped time', '02:30', 'America/Chicago', '2027-03-13T08:30Z', '2027-03-14T08:30Z'],
    ['the day after it', '02:30', 'America/Chicago', '2027-03-14T08:30Z', '2027-03-15T07:30Z'],
    ['a repeated time', '01:30', 'America/Chicago', '2027-11-06T06:30Z', '2027-11-07T06:30Z'],
    ['its second showing', '01:30', 'America/Chicago', '2027-11-07T06:30Z', '2027-11-08T07:30Z'],
    ['a summer day at an offset', '09:00', '+10:00', '2027-01-01T00:00Z', '2027-01-01T23:00Z'],
    ['a half-hour change', '12:00', 'Australia/Lord_Howe', '2027-04-03T01:00Z', '2027-04-04T01:30Z'],
  ])('comes once on %s', (_name, time, zone, after, next) => {
    expect(nextOccurrence({ time, zone, days: EVERY_DAY }, Date.parse(after))).toBe(Date.parse(next));
  });
});
