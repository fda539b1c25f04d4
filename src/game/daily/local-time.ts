import { Temporal } from 'temporal-polyfill';

export interface Schedule {
  /** As in 09:30. */
  readonly time: string;
  /** An IANA name, or an offset such as +05:30. */
  readonly zone: string;
  /** From 1 for Monday to 7 for Sunday. Never empty. */
  readonly days: readonly number[];
}

const dateAt = (moment: number, zone: string): Temporal.PlainDate =>
  Temporal.Instant.fromEpochMilliseconds(moment).toZonedDateTimeISO(zone).toPlainDate();

/**
 * The first moment after `after` at which the zone's clocks show the time. A time that the clocks
 * skip comes later by as much as they jump, and one that they repeat counts the first time only.
 */
export function nextOccurrence({ time, zone, days }: Schedule, after: number): number {
  // Start from yesterday, because a jump may have carried its time past midnight.
  for (let day = dateAt(after, zone).subtract({ days: 1 }); ; day = day.add({ days: 1 })) {
    const { epochMilliseconds } = day.toZonedDateTime({ timeZone: zone, plainTime: time });
    if (epochMilliseconds > after && days.includes(day.dayOfWeek)) return epochMilliseconds;
  }
}

/** The last millisecond of the zone's day that holds this moment. */
export const endOfDay = (moment: number, zone: string): number =>
  dateAt(moment, zone).add({ days: 1 }).toZonedDateTime(zone).epochMilliseconds - 1;

/** The week before the one that holds this moment. A week begins on Monday, at midnight in the zone. */
export function weekBefore(moment: number, zone: string): { from: number; to: number } {
  const today = dateAt(moment, zone);
  const monday = today.subtract({ days: today.dayOfWeek - 1 });
  const startOf = (day: Temporal.PlainDate): number => day.toZonedDateTime(zone).epochMilliseconds;
  return { from: startOf(monday.subtract({ weeks: 1 })), to: startOf(monday) };
}
