import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { DAY, EVERY_DAY, HOUR, SECOND } from '../../../src/base/clock.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { newRound, openStore, tablesOf } from '../../support/stores.js';

const inputOf = (mebibytes: number, mark: number) => ({
  text: String(mark).padEnd(mebibytes * 2 ** 20),
  solutions: [],
});
const matchOf = (id: string, length: number, fields = {}) =>
  Array.from({ length }, (_, index) =>
    newRound(`${id}.${index}`, { matchId: id, number: index + 1, ...fields }),
  );

describe.each(DATABASES)('quotas on %s', (kind) => {
  const database = useDatabase(kind);

  async function open() {
    const time = { now: 2 ** 41 };
    const store = await openStore(await database.createUnshared(), () => time.now);
    return { time, store, db: tablesOf(store) };
  }

  it('hold a user to 10 MiB of new inputs a day, which erasing does not lift', async () => {
    const { store, time } = await open();
    const save = (user: string, input) =>
      store.inputs.save({ team: 'home', user, isDirect: false }, 'answer', input);
    const atOnce = await Promise.allSettled([0, 0, 0, 1, 2, 6].map((mark) => save('ann', inputOf(3, mark))));
    expect(atOnce.map(({ status }) => status)).toEqual([...Array(5).fill('fulfilled'), 'rejected']);
    await expect(save('ann', inputOf(3, 3))).rejects.toThrow(
      'That would pass your quota of 10 MiB of new inputs kept a day. It starts afresh in 1 d.',
    );
    await save('ann', inputOf(0, 4));
    await save('bob', inputOf(3, 5));
    await store.game.eraseUser('ann');
    await expect(save('ann', inputOf(3, 3))).rejects.toThrow('quota');
    time.now += DAY;
    await save('ann', inputOf(3, 3));
  });

  it('hold a host to 60 live rounds, however their requests race, and keep nothing of the refused', async () => {
    const { store, db } = await open();
    const start = (id: string, length: number, fields = {}) =>
      store.lifecycle.createMatch(id, matchOf(id, length, fields), 0);
    const outcomes = await Promise.allSettled([...'abcde'].map((id) => start(id, 20)));
    expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual(
      Array(2).fill(
        'That would pass your quota of 60 rounds open or waiting at once. Let some finish, or cancel them.',
      ),
    );
    expect(await db.selectFrom('rounds').select('id').execute()).toHaveLength(60);
    expect(await start('f', 1, { host: 'ann' })).toBe(true);
    await db.updateTable('rounds').set({ state: 'closed' }).where('number', '=', 1).execute();
    expect(await start('g', 3)).toBe(true);
  });

  it('hold a team to its own quotas, apart from other teams and from its daily puzzles', async () => {
    const { store, db } = await open();
    const start = (id: string, fields = {}) =>
      store.lifecycle.createMatch(id, matchOf(id, 1, { host: id, ...fields }), 0);
    await start('a');
    // Both counters, its host's and its team's, as after a day's heavy play.
    await db.updateTable('quotas').set({ used: 5000 }).execute();
    await expect(start('b')).rejects.toThrow("this team's quota of 5,000 rounds a day");
    await expect(start('c', { host: 'a', team: 'away' })).rejects.toThrow('your quota of 500 rounds a day');
    expect(await start('d', { team: 'away' })).toBe(true);
    expect(await start('e', { host: undefined, source: 'daily' })).toBe(true);
  });

  it('count what is done in private for the user alone', async () => {
    const { store, db } = await open();
    const start = (id: string, fields = {}) =>
      store.lifecycle.createMatch(id, matchOf(id, 1, { host: id, ...fields }), 0);
    await start('a', { scoreboard: 'solo:a' });
    await store.inputs.save({ team: 'home', user: 'a', isDirect: true }, 'answer', inputOf(0, 1));
    await db
      .updateTable('quotas')
      .set({ used: 2 ** 30 })
      .execute();
    await sql`
      with recursive up(n) as (select 1 union all select n + 1 from up where n < 2000)
      insert into rounds (id, match_id, number, bot, team, arena, source, fingerprint, difficulty, state, setting)
      select 'solo' || n, '', 1, 'bot', 'home', 'solo:' || n, 'generated', '', 'easy', 'open', '{}' from up`.execute(
      db,
    );
    expect(await start('b')).toBe(true);
    await store.inputs.save({ team: 'home', user: 'b', isDirect: false }, 'answer', inputOf(0, 2));
    await expect(start('c', { host: 'a', scoreboard: 'solo:a' })).rejects.toThrow('your quota of 500');
    await db.updateTable('quotas').set({ used: 5000 }).execute();
    expect(await start('d', { scoreboard: 'solo:d' })).toBe(true);
  });

  it('give back, once, the rounds that nobody saw, and keep no row of them', async () => {
    const { store, db } = await open();
    const used = async () => (await db.selectFrom('quotas').select('used').execute()).map(({ used }) => used);
    const [cancelled, unopened, unposted] = ['a', 'b', 'c'].map((id) => matchOf(id, 5));
    for (const match of [cancelled, unopened, unposted])
      await store.lifecycle.createMatch(match[0].id, match, 0);
    await store.rounds.open(cancelled[0]);
    for (const _ of ['first', 'repeat']) {
      for (const [first] of [cancelled, unopened]) {
        await store.lifecycle.end(first, 'cancelled');
        await store.lifecycle.cancelRestOf(first);
      }
      await store.lifecycle.discardMatch('c');
      expect(await used()).toEqual([1, 1]);
    }
    for (const { id } of [...cancelled, ...unopened])
      await store.schedule.finish(await store.rounds.find(id), 0);
    expect(await db.selectFrom('rounds').select('id').execute()).toEqual([{ id: 'a.0' }]);
  });

  it('lock nobody out when the clock is set back, yet hold between clocks that differ a little', async () => {
    const { store, db, time } = await open();
    const start = (id: string) => store.lifecycle.createMatch(id, matchOf(id, 1), 0);
    const useUp = () => db.updateTable('quotas').set({ used: 500 }).execute();
    await start('a');
    await useUp();
    time.now -= SECOND;
    await expect(start('b')).rejects.toThrow('your quota');
    time.now -= HOUR;
    expect([await start('c'), await start('d')]).toEqual([true, true]);
    await useUp();
    await expect(start('e')).rejects.toThrow('starts afresh in 1 d.');
  });

  it('hold a team to 50 daily puzzles, and let it change those', async () => {
    const { store } = await open();
    const put = (channel: number, team = 'home') =>
      store.game.daily.setPlan(
        {
          destination: { bot: 'bot', team, channel: `c${channel}` },
          scoreboard: team,
          time: '09:00',
          zone: 'UTC',
          days: EVERY_DAY,
        },
        async () => {},
      );
    for (let channel = 0; channel < 50; channel++) await put(channel);
    await expect(put(50)).rejects.toThrow('quota of 50 channels with a daily puzzle');
    await put(49);
    await put(50, 'away');
  });
});
