/** Milliseconds since the epoch. Passed in, so that tests can move time. */
export type Clock = () => number;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Days of the week are numbered as in ISO 8601, from 1 for Monday. */
export const EVERY_DAY: readonly number[] = [1, 2, 3, 4, 5, 6, 7];
export const WEEKDAYS: readonly number[] = [1, 2, 3, 4, 5];

/** As in "2012-11-03 14:05:00", which people and spreadsheets both read. */
export const formatUtc = (moment: number): string =>
  new Date(moment).toISOString().slice(0, 19).replace('T', ' ');
