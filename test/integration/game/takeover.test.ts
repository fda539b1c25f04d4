import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { OLD_BOT_POST } from '../../../src/game/rounds/display.js';
import { UNSERVED_AFTER_MS } from '../../../src/store/teams/teams.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { HERE, playerNamed, startEngine } from '../../support/engine.js';
import { everythingIn, freshPuzzle, inFormat, leaderboardOf } from '../../support/stores.js';

const { team } = HERE;
const NEW_PLACE = { ...HERE, bot: 'new' };
const PLAN = {
  destination: HERE,
  scoreboard: team,
  time: '09:00',
  zone: 'UTC',
  difficulty: 'easy',
  mode: 'answer',
  seconds: 600,
};
/** A platform on which the new account is in no team. */
const newAppIsAbsent = async ({ bot }, isUnserved) => (bot === 'new' || isUnserved ? false : undefined);

describe.each(DATABASES)('a team that moves to a new app, on %s', (kind) => {
  const database = useDatabase(kind);

  /** Neither app runs its own loops, so each works only when the test lets it. */
  async function open({ isNewPresent = true } = {}) {
    const url = await database.create();
    const old = await startEngine(url);
    const next = await startEngine(url, old.time, 'new');
    await Promise.all([old.stop(), next.stop()]);
    await old.store.teams.recordPresent(HERE.bot, [team]);
    if (isNewPresent) await next.store.teams.recordPresent('new', [team]);
    async function pass(milliseconds: number, running = [next]) {
      for (const engine of running) await engine.catchUp();
      old.time.now += milliseconds;
      for (const engine of running) await engine.catchUp();
    }
    const takeovers = () => next.logged.filter((line) => line.startsWith('Took over'));
    return { old, next, pass, takeovers };
  }

  it('gets its daily puzzle from the new app, which logs that once', async () => {
    const { old, next, pass, takeovers } = await open();
    await old.store.dailies.save(PLAN, old.time.now + HOUR);
    await pass(UNSERVED_AFTER_MS - 1);
    expect(takeovers()).toEqual([]);
    await pass(DAY);
    expect(next.seen('post')[0]).toMatchObject({ source: 'daily', destination: NEW_PLACE });
    expect(takeovers()).toHaveLength(1);
  });

  it('plays its match to the end, with the answers given so far', async () => {
    const { old, next, pass } = await open();
    const round = await old.start({ puzzles: [freshPuzzle(), freshPuzzle()] });
    await old.answer(round, 'ann');
    await pass(UNSERVED_AFTER_MS);
    expect(next.seen('updateQuestion')).toMatchObject([
      { post: OLD_BOT_POST, deadline: round.deadline, detail: 1 },
    ]);
    for (let hour = 0; hour < 3; hour++) await pass(HOUR);
    expect(next.seen('match-result')).toMatchObject([{ destination: NEW_PLACE }]);
    expect(await leaderboardOf(next.store)).toMatchObject([{ user: 'ann', right: 1 }]);
  });

  it('goes on with its duel, and edits no challenge of the old app', async () => {
    const { old, next, pass } = await open();
    const options = { destination: HERE, mode: 'answer', difficulty: 'easy', bestOf: 3 };
    await old.game.duels.challenge('key', { challenger: { user: 'ann', name: 'Ann' }, options });
    const [{ id }] = old.seen('postChallenge');
    await old.game.duels.accept(id, team, { user: 'bob', name: 'Bob' });
    await pass(UNSERVED_AFTER_MS);
    await next.game.duels.resign(id, playerNamed('bob'));
    expect(next.seen('post')).toMatchObject([{ matchId: id }]);
    expect(next.seen('duel')).toMatchObject([{ state: 'finished', destination: NEW_PLACE }]);
    expect(next.seen('updateChallenge')).toEqual([]);
  });

  it('gets the post that the old app still owed it', async () => {
    const { old, next, pass } = await open();
    old.hitches.season = () => Promise.reject(new Error('Down'));
    await old.game.standings.endSeason(HERE, 1);
    await pass(UNSERVED_AFTER_MS);
    expect(next.seen('season')).toMatchObject([{ destination: NEW_PLACE }]);
  });

  it('keeps its work with the old app while both run, and sees each post once', async () => {
    const { old, next, pass, takeovers } = await open();
    await old.store.dailies.save(PLAN, old.time.now + HOUR);
    await old.start();
    for (let turn = 0; turn < 4; turn++) await pass(6 * HOUR, [old, next]);
    expect(takeovers()).toEqual([]);
    expect(old.seen('post').map(({ source }) => source)).toEqual(['own', 'daily']);
    expect(next.seen('post')).toEqual([]);
  });

  it('sees nothing twice when the old app comes back after a takeover', async () => {
    const { old, next, pass } = await open();
    await old.store.dailies.save(PLAN, old.time.now + HOUR);
    await pass(UNSERVED_AFTER_MS);
    await pass(DAY, [old, next]);
    expect([old.seen('post').length, next.seen('post').length]).toEqual([0, 1]);
  });

  it('gives the old app time to speak up after an outage of the database', async () => {
    const { old, next, pass, takeovers } = await open();
    await old.store.dailies.save(PLAN, old.time.now + DAY);
    await pass(SECOND);
    const { kysely } = next.store.db;
    await sql`alter table teams rename to hidden`.execute(kysely);
    await expect(next.game.takeOver()).rejects.toThrow('teams');
    await sql`alter table hidden rename to teams`.execute(kysely);
    old.time.now += HOUR;
    await pass(MINUTE);
    expect(takeovers()).toEqual([]);
  });

  it('is left alone by an app that is not in it', async () => {
    const { old, next, pass, takeovers } = await open({ isNewPresent: false });
    await old.store.dailies.save(PLAN, old.time.now + HOUR);
    await pass(60 * DAY);
    await next.store.retention.checkPresenceWith('platform', newAppIsAbsent);
    expect(takeovers()).toEqual([]);
    expect(await next.store.dailies.inTeam(team)).toHaveLength(1);
  });

  it('is erased 30 days after it removes the new app', async () => {
    const { old, next, pass } = await open();
    await old.store.dailies.save(PLAN, old.time.now + HOUR);
    await pass(UNSERVED_AFTER_MS);
    await next.store.teams.recordRemoved('new', team);
    await pass(30 * DAY - 1);
    await next.store.retention.checkPresenceWith('platform', newAppIsAbsent);
    expect(await everythingIn(next.store)).toContain(team);
    await pass(1);
    await next.store.retention.review();
    expect(await everythingIn(next.store)).not.toContain(team);
  });

  it('is kept after it removes the new app, if the old one is served again', async () => {
    const { old, next, pass } = await open();
    await pass(UNSERVED_AFTER_MS);
    await next.store.teams.recordRemoved('new', team);
    await pass(31 * DAY, [old, next]);
    await next.store.retention.checkPresenceWith('platform', newAppIsAbsent);
    expect(await everythingIn(next.store)).toContain(team);
  });

  it('is erased on time by the new app, if it had removed the old one before the move', async () => {
    const { old, next, pass } = await open({ isNewPresent: false });
    await old.store.teams.recordRemoved(HERE.bot, team);
    old.time.now += 20 * DAY;
    await pass(10 * DAY);
    await next.store.retention.checkPresenceWith('platform', newAppIsAbsent);
    expect(await everythingIn(next.store)).not.toContain(team);
  });

  it('has its daily puzzle of the first format taken over too', async () => {
    const url = await database.create();
    await inFormat(url, '002-quiz', (db) =>
      sql`insert into dailies (team, channel, bot, arena, days_unposted, next_at, plan)
        values (${team}, 'general', 'bot', ${team}, 0, ${2 ** 42}, ${JSON.stringify({ venue: HERE })})`.execute(
        db,
      ),
    );
    const { store, game, time } = await startEngine(url, undefined, 'new');
    await store.teams.recordPresent('new', [team]);
    await game.takeOver();
    time.now += UNSERVED_AFTER_MS;
    await game.takeOver();
    expect(await store.dailies.find(HERE)).toMatchObject({ destination: NEW_PLACE });
  });
});
