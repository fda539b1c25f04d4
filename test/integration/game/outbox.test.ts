import { sql } from 'kysely';
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { DestinationLost } from '../../../src/base/destination.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { HERE, playerNamed, startEngine } from '../../support/engine.js';
import { newGate } from '../../support/gate.js';
import { until } from '../../support/loopback.js';
import { everythingIn, freshPuzzle } from '../../support/stores.js';

type Engine = Awaited<ReturnType<typeof startEngine>>;

const down = () => Promise.reject(new Error('Down'));

async function passHours({ time, catchUp }: Engine, hours: number) {
  for (let hour = 0; hour < hours; hour++) {
    time.now += HOUR;
    await catchUp();
  }
}

async function share({ start, answer, game }: Engine) {
  const round = await start({ source: 'daily', host: undefined });
  await answer(round, 'zelda');
  return () => game.daily.share(round, 'zelda', 'Zelda');
}

async function resign({ game, seen }: Engine) {
  const options = { destination: HERE, mode: 'answer', difficulty: 'easy', bestOf: 1 };
  await game.duels.challenge('key', { challenger: { user: 'ann', name: 'Ann' }, options });
  const [{ id }] = seen('postChallenge');
  await game.duels.accept(id, HERE.team, { user: 'bob', name: 'Bob' });
  await game.duels.resign(id, playerNamed('bob'));
}

const CAUSES: [string, object, (engine: Engine) => Promise<unknown>][] = [
  ['a crowning', { kind: 'season', number: 1 }, ({ game }) => game.standings.endSeason(HERE, 1)],
  ['a shared result', { kind: 'share', name: 'Zelda' }, async (engine) => (await share(engine))()],
  ['a resignation', { kind: 'duel', state: 'finished' }, resign],
  ['a greeting', { kind: 'greeting' }, ({ game }) => game.greet([HERE], HERE.team)],
  [
    'a podium',
    { kind: 'match-result' },
    (engine) => engine.start({ puzzles: [freshPuzzle(), freshPuzzle()] }).then(() => passHours(engine, 3)),
  ],
  ['a notice', { kind: 'late-reveal' }, (engine) => engine.start().then(() => passHours(engine, 1))],
];

describe.each(DATABASES)('the outbox on %s', (kind) => {
  const database = useDatabase(kind);
  const open = async () => startEngine(await database.createUnshared());

  it.each(CAUSES)(
    'lets another process post %s once, after a kill that follows the commit',
    async (_, news, cause) => {
      const url = await database.create();
      const killed = await startEngine(url);
      vi.spyOn(killed.game.outbox, 'send').mockResolvedValue('delayed');
      await cause(killed);
      await killed.stop();
      const next = await startEngine(url, killed.time);
      await passHours(next, 2);
      expect(next.seen(news.kind).filter(({ state }) => state !== 'playing')).toMatchObject([news]);
    },
  );

  it('undoes the change if its post cannot be stored', async () => {
    const { game, store, stop } = await open();
    await stop();
    await sql`drop table outbox`.execute(store.db.kysely);
    await expect(game.standings.endSeason(HERE, 1)).rejects.toThrow('outbox');
    expect(await store.standings.currentSeason(HERE.team)).toBe(1);
  });

  it('retries under the same key, and waits longer each time up to five minutes', async () => {
    const { game, store, hitches, time, catchUp, seen, stop } = await open();
    await stop();
    hitches.season = down;
    expect(await game.standings.endSeason(HERE, 1)).toBe('delayed');
    const [{ id }] = await store.db.findAll('outbox', { team: HERE.team });
    const waits = [];
    for (let attempt = 0; attempt < 10; attempt++) {
      const { due_at } = await store.db.find('outbox', { id });
      waits.push((due_at - time.now) / SECOND);
      time.now = due_at;
      if (attempt === 9) hitches.season = undefined;
      await catchUp();
    }
    expect(waits).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300]);
    expect(seen('season')).toMatchObject([{ detail: id }]);
  });

  it('drops a post that is refused for good, and lets the player share again', async () => {
    const engine = await open();
    const shareResult = await share(engine);
    engine.hitches.share = () => Promise.reject(new DestinationLost({ problem: 'Locked out.' }));
    await expect(shareResult()).rejects.toThrow('Locked out');
    engine.hitches.share = undefined;
    await passHours(engine, 1);
    expect(engine.seen('share')).toEqual([]);
    expect(await shareResult()).toBe('posted');
  });

  it('keeps a slow post from a second process', async () => {
    const url = await database.create();
    const first = await startEngine(url);
    const second = await startEngine(url, first.time);
    const gate = newGate();
    first.hitches.season = gate.wait;
    const ending = first.game.standings.endSeason(HERE, 1);
    await until(() => gate.waiting);
    const leaseLeft = async () =>
      (await first.store.db.find('outbox', { team: HERE.team })).due_at - first.time.now;
    for (let turn = 0; turn < 3; turn++) {
      first.time.now += 2 * SECOND;
      await expect.poll(leaseLeft).toBe(3 * SECOND);
      await second.catchUp();
    }
    gate.open();
    await ending;
    expect(second.seen('season')).toEqual([]);
  });

  it('lets only one of two processes retry a post', async () => {
    const url = await database.create();
    const first = await startEngine(url);
    const second = await startEngine(url, first.time);
    first.hitches.season = down;
    await first.game.standings.endSeason(HERE, 1);
    first.hitches.season = undefined;
    const post = await first.store.db.find('outbox', { team: HERE.team });
    await Promise.all([first, second].map(({ game }) => game.outbox.send(post)));
    expect([...first.seen('season'), ...second.seen('season')]).toHaveLength(1);
  });

  it('posts once, though the database fails to record that it did', async () => {
    const engine = await open();
    vi.spyOn(engine.store.db, 'delete').mockImplementationOnce(down);
    expect(await engine.game.standings.endSeason(HERE, 1)).toBe('posted');
    await passHours(engine, 1);
    expect(engine.seen('season')).toHaveLength(1);
    expect(await engine.store.db.findAll('outbox', { team: HERE.team })).toEqual([]);
  });

  it("erases a player's waiting post with them", async () => {
    const engine = await open();
    engine.hitches.share = down;
    await (await share(engine))();
    await engine.game.eraseUser('zelda');
    expect(await everythingIn(engine.store)).not.toContain('Zelda');
  });

  it("erases a team's waiting posts with it", async () => {
    const { game, store, hitches, time } = await open();
    await store.teams.recordRemoved(HERE.bot, HERE.team);
    time.now += 30 * DAY;
    hitches.season = down;
    await game.standings.endSeason(HERE, 1);
    await store.retention.checkPresenceWith('platform', async () => false);
    expect(await everythingIn(store)).not.toContain(HERE.team);
  });

  it('gives a post up after a week', async () => {
    const { game, store, hitches, time, catchUp, seen } = await open();
    hitches.season = down;
    await game.standings.endSeason(HERE, 1);
    hitches.season = undefined;
    time.now += 7 * DAY + MINUTE;
    await catchUp();
    expect(seen('season')).toEqual([]);
    await store.removeExpired();
    expect(await store.db.findAll('outbox', { team: HERE.team })).toEqual([]);
  });
});
