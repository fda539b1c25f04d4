import { expect, it } from 'vitest';
import { HOUR } from '../../../src/clock.js';
import { useDatabase } from '../../support/databases.js';
import { startEngine } from '../../support/engine.js';
import { until } from '../../support/loopback.js';
import { leaderboardOf, openTables } from '../../support/stores.js';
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

  await until(() => seen('conclude').length > 0, 'the reveal', 30_000);
  expect(await leaderboardOf(store)).toMatchObject([{ user: 'ann', right: 1 }]);
  expect(await failed).toBe(true);
});
