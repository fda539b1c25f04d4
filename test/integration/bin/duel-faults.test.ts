import { expect, it } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { deploy } from '../../support/deployment.js';
import { buttonIn, until } from '../../support/loopback.js';
import { answer, questionOn, workOutOn } from '../../support/player.js';
import { openTables } from '../../support/stores.js';

const database = useDatabase('PostgreSQL');

it("moves a duel's ratings exactly once, across kills and on two replicas", {
  timeout: 180_000,
}, async () => {
  const DATABASE_URL = await database.create();
  const { servers, start } = await deploy({ DATABASE_URL });
  const startBoth = () =>
    Promise.all(
      ['0', '1'].map((DISCORD_SHARD_IDS) => start({ DISCORD_SHARD_IDS, DISCORD_SHARD_COUNT: '2' })),
    );
  let bots = [await start()];
  async function killAndStart(meanwhile = () => {}) {
    await Promise.all(bots.map((bot) => bot.kill('SIGKILL')));
    await until(() => servers.every(({ connections }) => connections === 0));
    meanwhile();
    bots = await startBoth();
  }
  const db = await openTables(DATABASE_URL);

  for (const server of servers) {
    await server.command('duel', { best_of: '1' }, { mentions: ['bob'] });
    const challenge = await server.waitFor(/challenges/);
    await server.press(challenge, buttonIn([challenge], 'Accept').action, { user: 'bob' });
    await server.waitFor(/has accepted/);
  }
  await killAndStart();
  for (const server of servers) {
    const post = await questionOn(server);
    await until(() => server.pictureOf(post));
    // The round closes and is rated, and its reveal then fails, so that a later process must repeat the step.
    server.fail(/PATCH .*channels|chat.update/, { status: 500 }, { times: Infinity });
    await answer(server, post, (await workOutOn(server, post)).right, { user: 'bob' });
  }
  await expect.poll(() => db.selectFrom('ratings').selectAll().execute()).toHaveLength(4);
  await killAndStart(() => {
    for (const server of servers) server.mend();
  });

  for (const server of servers) {
    expect((await server.waitFor(/wins the duel/)).text).toContain('ann 1338 (-162), bob 1662 (+162)');
    expect(server.shown().flatMap(({ pings }) => pings)).toEqual(['bob', 'ann']);
  }
  const moves = await db.selectFrom('past_ratings').select('rating').orderBy('rating').execute();
  expect(moves.map(({ rating }) => rating)).toEqual([1338, 1338, 1662, 1662]);
});
