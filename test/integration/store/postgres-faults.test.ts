import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { HOUR } from '../../../src/base/clock.js';
import { useDatabase } from '../../support/databases.js';
import { startEngine } from '../../support/engine.js';
import { until } from '../../support/loopback.js';
import {
  inFormat,
  leaderboardOf,
  newEntry,
  newRound,
  openRound,
  openStore,
  openTables,
} from '../../support/stores.js';
import { proxyTo } from '../../support/tcp-proxy.js';

const database = useDatabase('PostgreSQL');

it('goes on with its rounds within 30 s of a failover, though a lost transaction held one', async () => {
  const proxy = await proxyTo(await database.create());
  const { start, answer, store, time, seen } = await startEngine(proxy.url);
  const round = await start();
  await answer(round, 'ann');
  // Fills the pool, each of whose connections would cost a timeout of its own.
  await Promise.all(Array.from({ length: 50 }, () => store.ping()));
  const lost = (await openTables(proxy.url)).transaction().execute(async (db) => {
    await db.updateTable('rounds').set({ failures: 0 }).execute();
    proxy.silence();
    time.now += HOUR;
  });
  const failed = lost.then(
    () => false,
    () => true,
  );

  await until(() => seen('reveal').length > 0, 'the reveal', 30_000);
  expect(await leaderboardOf(store)).toMatchObject([{ user: 'ann', right: 1 }]);
  expect(await failed).toBe(true);
});

it('confirms no answer behind a close that is being committed', async () => {
  const url = await database.create();
  const [store, db] = [await openStore(url), await openTables(url)];
  await openRound(store, newRound('a'));
  const [answering] = await db.transaction().execute(async (closing) => {
    await closing.updateTable('rounds').set({ state: 'closed' }).execute();
    const saving = store.entries.answer('a', newEntry('ann'), 0);
    const blocked = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await until(async () => (await blocked.execute(db)).rows.length, 'the answer to wait for the close');
    return [saving];
  });
  expect(await answering).toBe(false);
});

it('drops its connections to a server that has become read-only', async () => {
  const url = await database.create();
  const db = await openTables(url);
  const name = sql.id(new URL(url).pathname.slice(1));
  await (await openStore(url)).ping();
  await sql`alter database ${name} set default_transaction_read_only = on`.execute(db);
  const store = await openStore(url);
  await store.rounds.locks();
  // Only new connections see this, as only new ones would reach the new primary.
  await sql`alter database ${name} reset default_transaction_read_only`.execute(db);
  await expect(store.claimDelivery('first')).rejects.toThrow('read-only');
  await expect.poll(() => store.claimDelivery('second'), { timeout: 5000 }).toBe(true);
});

it('plans its first leaderboard after an upgrade from fresh statistics', async () => {
  const url = await database.create();
  const db = await openTables(url);
  await inFormat(url, '002-quiz');
  await openStore(url);
  // It is -1 for a table that has never been analysed.
  const { rows } = await sql`select reltuples from pg_class where relname = 'standings'`.execute(db);
  expect(rows).toEqual([{ reltuples: 0 }]);
});
