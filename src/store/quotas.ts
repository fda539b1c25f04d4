import { createHash } from 'node:crypto';
import { DAY, HOUR } from '../clock.js';
import { Refusal } from '../refusal.js';
import { describeDuration, formatNumber } from '../words.js';
import type { Database } from './schema.js';

export interface Asker {
  readonly team: string;
  readonly user: string;
}

const MEBIBYTE = 2 ** 20;

/** What one user and one team may add within a period, which starts at the first use. */
const QUOTAS = {
  inputs: {
    user: 10 * MEBIBYTE,
    team: 100 * MEBIBYTE,
    period: DAY,
    unit: MEBIBYTE,
    words: 'MiB of new inputs kept a day',
  },
  rounds: { user: 500, team: 5000, period: DAY, unit: 1, words: 'rounds a day' },
  challenges: { user: 10, team: 200, period: HOUR, unit: 1, words: 'challenges an hour' },
} as const;

/** What may stand at any one time. */
export const MOST_LIVE_ROUNDS = { user: 60, team: 2000 } as const;
export const MOST_DAILY_PUZZLES = 50;

/**
 * Adds to a counter, unless that would pass `most`, and then gives the milliseconds until it starts
 * afresh. A counter outlasts `stats erase`, or erasing would lift a quota, so it holds no id.
 */
export async function count(
  db: Database,
  name: string,
  { amount, most, period, now }: { amount: number; most: number; period: number; now: number },
): Promise<number | undefined> {
  const counter = createHash('sha256').update(name).digest('base64url').slice(0, 22);
  await db.deleteFrom('quotas').where('counter', '=', counter).where('expires_at', '<=', now).execute();
  const { used, expires_at } = await db
    .insertInto('quotas')
    .values({ counter, used: amount, expires_at: now + period })
    .onConflict((conflict) =>
      conflict.column('counter').doUpdateSet((row) => ({ used: row('quotas.used', '+', amount) })),
    )
    .returningAll()
    .executeTakeFirstOrThrow();
  return used > most ? expires_at - now : undefined;
}

/** @throws {Refusal} past either quota. `db` is a transaction, so that what is refused is not counted. */
export async function spend(
  db: Database,
  kind: keyof typeof QUOTAS,
  asker: Asker,
  amount: number,
  now: number,
): Promise<void> {
  const { period, unit, words, ...most } = QUOTAS[kind];
  for (const holder of ['user', 'team'] as const) {
    const wait = await count(db, `${kind} ${holder} ${asker[holder]}`, {
      amount,
      most: most[holder],
      period,
      now,
    });
    if (wait === undefined) continue;
    throw new Refusal({
      problem: `That would pass ${holder === 'user' ? 'your' : "this team's"} quota of ${formatNumber(most[holder] / unit)} ${words}.`,
      fix: `It starts afresh in ${describeDuration(wait)}.`,
    });
  }
}
