import { createHash } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import { MINUTE } from '../base/clock.js';
import { Refusal } from '../base/refusal.js';
import { describeDuration, formatNumber } from '../base/words.js';
import type { Db, Row } from './db/db.js';

/** The clocks of two processes may differ by this much without either having been set back. */
const CLOCK_SKEW_MS = MINUTE;

type Holder = 'user' | 'team';

export interface Asker extends Record<Holder, string> {
  /** What is done in private counts only for the user, so that it cannot lock their team out. */
  readonly isDirect?: boolean;
}

/** What one user and one team may add. It resets one period after it is first used. */
export interface Quota extends Record<Holder, number> {
  /** Part of the stored key, so it must not change. */
  readonly name: string;
  readonly period: number;
  /** The limits are divided by this for display, as for MiB. By default 1. */
  readonly unit?: number;
  readonly words: string;
}

export interface Usage {
  readonly quota: Quota;
  readonly asker: Asker;
  readonly amount: number;
}

export const holdersOf = ({ isDirect }: Asker): Holder[] => (isDirect ? ['user'] : ['user', 'team']);

export const overQuota = (holder: Holder, limit: string): string =>
  `That would pass ${holder === 'user' ? 'your' : "this team's"} quota of ${limit}.`;

/** A counter must outlast `stats erase`, or erasing would reset a quota. So its key is a hash, not an id. */
const keyOf = (name: string): string => createHash('sha256').update(name).digest('base64url').slice(0, 22);
const namesOf = ({ quota, asker }: Usage): string[] =>
  holdersOf(asker).map((holder) => `${quota.name} ${holder} ${asker[holder]}`);

/** A period that has not begun yet was started before the clock was set back, so it does not count either. */
const isCurrent = (period: number, now: number): RawBuilder<boolean> =>
  sql`(quotas.expires_at > ${now} and quotas.expires_at <= ${now + period + CLOCK_SKEW_MS})`;

/** A counter whose period is over starts again from zero. */
export function addToCounters(
  db: Db,
  names: readonly string[],
  amount: number,
  period: number,
): Promise<Row<'quotas'>[]> {
  const now = db.clock();
  const isRunning = isCurrent(period, now);
  return db.kysely
    .insertInto('quotas')
    .values(names.map((name) => ({ counter: keyOf(name), used: amount, expires_at: now + period })))
    .onConflict((conflict) =>
      conflict.column('counter').doUpdateSet({
        used: sql`excluded.used + case when ${isRunning} then quotas.used else 0 end`,
        expires_at: sql`case when ${isRunning} then quotas.expires_at else excluded.expires_at end`,
      }),
    )
    .returningAll()
    .execute();
}

/** Leaves out the counters whose period is over. */
export function readCounters(db: Db, names: readonly string[], period: number): Promise<Row<'quotas'>[]> {
  const counters = db.from('quotas', { counter: names.map(keyOf) });
  return counters.where(isCurrent(period, db.clock())).selectAll().execute();
}

/** @throws {Refusal} if this would pass the user's quota or the team's. */
export async function checkQuota(db: Db, usage: Usage): Promise<void> {
  const { quota, asker, amount } = usage;
  const names = namesOf(usage);
  const keys = names.map(keyOf);
  const counters = await readCounters(db, names, quota.period);
  for (const [index, holder] of holdersOf(asker).entries()) {
    const counted = counters.find(({ counter }) => counter === keys[index]);
    if (!counted || counted.used + amount <= quota[holder]) continue;
    throw new Refusal({
      problem: overQuota(holder, `${formatNumber(quota[holder] / (quota.unit ?? 1))} ${quota.words}`),
      fix: `It starts afresh in ${describeDuration(counted.expires_at - db.clock())}.`,
    });
  }
}

export async function recordUsage(db: Db, usage: Usage): Promise<void> {
  await addToCounters(db, namesOf(usage), usage.amount, usage.quota.period);
}

/** @throws {Refusal} past either quota. */
export async function spend(db: Db, usage: Usage): Promise<void> {
  await checkQuota(db, usage);
  await recordUsage(db, usage);
}

/** Gives back what was counted but never used. */
export async function refund(db: Db, usage: Usage): Promise<void> {
  const used = sql<number>`case when used > ${usage.amount} then used - ${usage.amount} else 0 end`;
  await db.update('quotas', { counter: namesOf(usage).map(keyOf) }, { used });
}
