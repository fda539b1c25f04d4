import { Temporal } from 'temporal-polyfill';
import { Refusal } from '../../refusal.js';
import { printable } from '../../words.js';

export interface LocalTime {
  /** As in 09:30. */
  readonly time: string;
  readonly zone: string;
}

export function readTime(typed: string): string {
  const [, hours = '', minutes = '00', half] =
    /^(\d\d?)(?:[:.]([0-5]\d))? ?(am|pm)?$/i.exec(typed.trim()) ?? [];
  const hour = Number(hours);
  if (hours === '' || (half ? hour < 1 || hour > 12 : hour > 23)) {
    throw new Refusal({
      problem: `"${printable(typed)}" is not a time of day.`,
      fix: 'Write it as in time:09:30 or time:6pm.',
    });
  }
  const fullHour = half ? (hour % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hour;
  return `${String(fullHour).padStart(2, '0')}:${minutes}`;
}

export function readZone(typed: string): string {
  try {
    // Temporal also takes offsets, which would not follow a change of the clocks.
    if (/^[a-z][\w/+-]*$/i.test(typed)) return new Temporal.ZonedDateTime(0n, typed).timeZoneId;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new Refusal({
    problem: `"${printable(typed)}" is not a time zone that I know.`,
    fix: 'Give an IANA name, as in zone:Europe/Berlin or zone:America/Chicago.',
  });
}

/**
 * The first moment after `after` at which the zone's clocks show the time. A time that the clocks
 * skip comes later by as much as they jump, and one that they repeat counts the first time only.
 */
export function nextOccurrence({ time, zone }: LocalTime, after: number): number {
  const today = Temporal.Instant.fromEpochMilliseconds(after).toZonedDateTimeISO(zone).toPlainDate();
  // From yesterday, whose time a jump may have carried past midnight.
  for (let days = -1; ; days++) {
    const { epochMilliseconds } = today.add({ days }).toZonedDateTime({ timeZone: zone, plainTime: time });
    if (epochMilliseconds > after) return epochMilliseconds;
  }
}
