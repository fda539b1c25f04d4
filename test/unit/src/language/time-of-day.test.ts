import { describe, expect, it } from 'vitest';
import { leadingTime, readTime } from '../../../../src/language/time-of-day.js';

describe('a time of day', () => {
  it.each([
    ['9', '09:00'],
    ['09:05', '09:05'],
    ['21.30', '21:30'],
    ['0930', '09:30'],
    ['12am', '00:00'],
    ['12:15 PM', '12:15'],
    ['6pm', '18:00'],
    ['6:30 p.m.', '18:30'],
    ['noon', '12:00'],
    ['12 noon', '12:00'],
    ['midnight', '00:00'],
    ['12 midnight', '00:00'],
    ['7 in the morning', '07:00'],
    ['12:30 in the morning', '00:30'],
    ['mornings at 8', '08:00'],
    ['12:30 in the afternoon', '12:30'],
    ["3 o'clock in the afternoon", '15:00'],
    ['7 in the evening', '19:00'],
    ['19:15 every evening', '19:15'],
    ['night at 9:30', '21:30'],
    ['12:30 at night', '00:30'],
    ['1 at night', '01:00'],
    ['2am at night', '02:00'],
  ])('reads "%s" as %s, and leaves the words after it', (typed, time) => {
    expect(leadingTime(`${typed} UTC`)).toBe(typed);
    expect(readTime(typed)).toBe(time);
  });

  it.each([
    '',
    '24:00',
    '9:60',
    '13pm',
    '0am',
    'soon',
    'evening',
    '5 at night',
    '9am in the evening',
    '3 noon',
  ])('refuses "%s"', (typed) => expect(() => readTime(typed)).toThrow('not a time of day'));

  it.each(['9:00+10:00', '9am/EST', '9-10am'])('refuses "%s", rather than read a part of it', (typed) => {
    expect(() => readTime(leadingTime(typed))).toThrow(`"${typed}" is not a time of day`);
  });
});
