import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../../src/base/clock.js';
import { takeOver } from '../../../src/game/membership.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import {
  everythingIn,
  inFormat,
  leaderboardOf,
  newEntry,
  newRound,
  openRound,
  openStore,
  playRound,
  recordingLog,
} from '../../support/stores.js';

/** A platform which says that this bot is in no team. */
const absent =
  (own: string) =>
  async ({ bot }) =>
    bot === own ? false : undefined;

describe.each(DATABASES)('a team that removes the bot, on %s', (kind) => {
  const database = useDatabase(kind);

  /** Two teams alike, each with a past round, an open match, solo practice, a duel and a daily puzzle. */
  async function open(check = absent('bot'), create = database.createUnshared) {
    const url = await create();
    const time = { now: 2 ** 41 };
    const { log, lines } = recordingLog();
    const store = await openStore(url, () => time.now, log);
    await store.retention.checkPresenceWith('platform', check);
    for (const team of ['leaver', 'stayer']) {
      const user = `${team}-ann`;
      const destination = { bot: 'bot', team, channel: 'general' };
      const own = { team, host: user, hostName: user };
      await playRound(store, newRound(`${team}-past`, own), [newEntry(user)]);
      await playRound(store, newRound(`${team}-solo`, { ...own, scoreboard: `solo:${user}` }), [
        newEntry(user),
      ]);
      const match = [1, 2].map((number) => newRound(`${team}-${number}`, { ...own, number, matchId: team }));
      await store.lifecycle.createMatch(team, match, 0);
      await store.rounds.open(match[0]);
      await store.entries.answer(match[0].id, newEntry(user), 0);
      await store.duels.insert(team, {
        id: team,
        state: 'offered',
        challenger: { user, name: user },
        options: { destination },
        expiresAt: time.now + HOUR,
        score: {},
      });
      await store.dailies.save({ destination, scoreboard: team }, 0);
      await store.teams.claimGreeting(team, 'general');
    }
    await store.teams.recordPresent('bot', ['leaver', 'stayer']);
    await store.teams.recordRemoved('bot', 'leaver');
    return { url, time, store, lines, log };
  }

  it('has its rounds and daily puzzles stopped at once, and its confirmed answers scored', async () => {
    const { store, time } = await open();
    time.now += DAY;
    expect(await store.teams.presentFor('bot')).toEqual(['stayer']);
    expect(await store.schedule.due('bot', 9)).toEqual(['stayer-1']);
    expect((await store.rounds.locks()).map(({ id }) => id).sort()).toEqual(['stayer-1', 'stayer-2']);
    expect(await store.dailies.due(['bot'], 9)).toMatchObject([{ scoreboard: 'stayer' }]);
    expect(await store.duels.claimDue(['bot'], time.now + HOUR)).toMatchObject([{ id: 'stayer' }]);
    expect(await leaderboardOf(store, 'leaver')).toMatchObject([{ points: 200 }]);
  });

  it('loses its data 30 days after the first removal, and no other team does', async () => {
    const { store, time, lines } = await open();
    await openRound(store, newRound('never recorded', { team: 'older' }));
    time.now += 30 * DAY - 1;
    await store.teams.recordRemoved('bot', 'leaver');
    await store.inputs.save({ team: 'leaver', user: 'bob' }, 'answer', { text: "leaver's paste" });
    await store.removeExpired();
    expect(await leaderboardOf(store, 'leaver')).toHaveLength(1);
    const others = (await everythingIn(store)).match(/stayer|older/g);
    time.now++;
    await store.removeExpired();
    expect((await everythingIn(store)).match(/leaver|stayer|older/g).sort()).toEqual(others.sort());
    expect(lines).toEqual([expect.stringContaining('removed'), expect.stringContaining('Erased')]);
  });

  it("takes with it the practice done in its channels, unless that player also practised in another team's", async () => {
    const { store, time } = await open();
    const alone = (team: string, host: string) =>
      playRound(store, newRound(`${team} ${host}`, { team, host, source: 'generated' }), [newEntry(host)]);
    await alone('leaver', 'loner');
    await alone('stayer', 'leaver-ann');
    time.now += 30 * DAY;
    await store.removeExpired();
    expect(await everythingIn(store)).not.toContain('loner');
    expect(await leaderboardOf(store, 'solo:leaver-ann')).toHaveLength(1);
  });

  it.each([
    ['cannot be reached', () => Promise.reject(new Error('down')), []],
    ['cannot speak for that bot', absent('another'), []],
    ['says that the bot is there', async () => true, ['leaver']],
  ])('keeps its data if the platform %s', async (_, check, back) => {
    const { store, time } = await open(check);
    time.now += 31 * DAY;
    await store.removeExpired();
    expect(await leaderboardOf(store, 'leaver')).toHaveLength(1);
    expect((await store.teams.presentFor('bot')).sort()).toEqual([...back, 'stayer']);
  });

  it('keeps its data if it comes back while the platform is being asked', async () => {
    const { store, time } = await open(() => store.teams.recordPresent('bot', ['leaver']).then(() => false));
    time.now += 31 * DAY;
    await store.removeExpired();
    expect(await leaderboardOf(store, 'leaver')).toHaveLength(1);
  });

  it('keeps its data for 30 days after its last request', async () => {
    const { store, time } = await open();
    time.now += 20 * DAY;
    await store.retention.recordUse('leaver');
    time.now += 30 * DAY - 1;
    await store.removeExpired();
    expect(await leaderboardOf(store, 'leaver')).toHaveLength(1);
    time.now++;
    await store.removeExpired();
    expect(await leaderboardOf(store, 'leaver')).toEqual([]);
  });

  it('goes on with a second bot, and loses its data only when both have just been confirmed gone', async () => {
    const { url, store, time } = await open(absent('bot'), database.create);
    await store.teams.recordPresent('second', ['stayer']);
    await store.teams.recordRemoved('second', 'stayer');
    expect(await store.schedule.due('bot', 9)).toEqual(['stayer-1']);
    const second = await openStore(url, () => time.now);
    const reviewBySecond = () => second.retention.checkPresenceWith('platform', absent('second'));
    time.now += 31 * DAY;
    await reviewBySecond();
    await store.removeExpired();
    expect(await store.dailies.due(['bot'], 9)).toHaveLength(1);
    expect(await store.duels.claimDue(['bot'], time.now + HOUR)).toHaveLength(1);

    await store.teams.recordRemoved('bot', 'stayer');
    time.now += 31 * DAY;
    await reviewBySecond();
    time.now += 2 * HOUR;
    await store.removeExpired();
    expect(await leaderboardOf(store, 'stayer')).toHaveLength(1);
    await reviewBySecond();
    expect(await leaderboardOf(store, 'stayer')).toEqual([]);
  });

  it('is not erased on the word of the second format, which knew one bot and recorded no use', async () => {
    const url = await database.create();
    const now = 2 ** 41;
    await inFormat(url, '006-duels', async (db) => {
      for (const team of ['gone', 'shared', 'playing', 'solving'])
        await db
          .insertInto('teams')
          .values({ team, bot: 'bot', removed_at: now - 31 * DAY })
          .execute();
      await sql`
        insert into rounds (id, match_id, number, bot, team, arena, source, fingerprint, difficulty, state, setting, opened_at)
        values ('a', 'a', 1, 'second', 'shared', 'shared', 'own', '', 'easy', 'closed', '{}', 1),
          ('b', 'b', 1, 'bot', 'playing', 'playing', 'own', '', 'easy', 'closed', '{}', ${now - DAY}),
          ('c', 'c', 1, 'bot', 'gone', 'gone', 'own', '', 'easy', 'closed', '{}', ${now - 32 * DAY})`.execute(
        db,
      );
      await db
        .insertInto('saved_inputs')
        .values({ id: 'i', team: 'solving', owner: '', content: '', expires_at: now + DAY })
        .execute();
    });
    const store = await openStore(url, () => now);
    await store.retention.checkPresenceWith('platform', absent('bot'));
    const left = await store.teams.membershipsIn(['gone', 'shared', 'playing', 'solving']);
    expect(left.map(({ team }) => team).sort()).toEqual(['playing', 'shared', 'shared', 'solving']);
  });

  it.each(['bot', 'new account'])(
    'has its data and daily puzzle back if it adds %s, and is greeted anew',
    async (bot) => {
      const { store, time, lines, log } = await open();
      await store.teams.recordPresent(bot, ['leaver']);
      await store.teams.recordPresent(bot, ['leaver']);
      await takeOver(store, [bot], log);
      expect(lines.filter((line) => /is back|Took over/.test(line))).toHaveLength(1);
      expect((await store.dailies.due([bot], 9)).map(({ destination }) => destination)).toContainEqual({
        bot,
        team: 'leaver',
        channel: 'general',
      });
      time.now += 60 * DAY;
      await store.removeExpired();
      expect(await leaderboardOf(store, 'leaver')).toHaveLength(1);
      expect([
        await store.teams.claimGreeting('leaver', 'general'),
        await store.teams.claimGreeting('stayer', 'general'),
      ]).toEqual([true, false]);
    },
  );
});
