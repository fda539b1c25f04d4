import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { DAY, EVERY_DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { DestinationLost } from '../../../src/base/destination.js';
import { InFlight } from '../../../src/base/in-flight.js';
import { LEASE_MS } from '../../../src/game/outbox.js';
import { fingerprint } from '../../../src/puzzle/fingerprint.js';
import { parse } from '../../../src/puzzle/input/parse.js';
import { HERE, playerNamed, startEngine } from '../../support/engine.js';
import { newGate } from '../../support/gate.js';
import { until } from '../../support/loopback.js';
import { scratchFolder } from '../../support/scratch.js';
import { everythingIn, freshPuzzle, leaderboardOf, newRound, openTables } from '../../support/stores.js';
import { FIRST } from '../../support/systems.js';

const newUrl = () => join(scratchFolder(), 'markers.db');

describe('the scheduler', () => {
  it('keeps its lease through a slow step, so that no other process repeats it', async () => {
    const url = newUrl();
    const first = await startEngine(url);
    const { time } = first;
    const round = await first.start();
    const gate = newGate();
    first.hitches.reveal = gate.wait;
    time.now += HOUR;
    await until(() => gate.waiting);
    const second = await startEngine(url, time);
    const db = await openTables(url);
    const leasedUntil = async () =>
      (await db.selectFrom('rounds').selectAll().executeTakeFirst()).lease_until;
    for (let passed = 0; passed < 2; passed++) {
      time.now += LEASE_MS - 1;
      await expect.poll(leasedUntil).toBe(time.now + LEASE_MS);
      await second.catchUp();
    }
    gate.open();
    await first.shows('finish', round.id);
    expect(second.seen('reveal')).toEqual([]);
  });

  it('posts a round once, though the database fails to record the post', async () => {
    const { start, store, time, seen } = await startEngine(':memory:');
    vi.spyOn(store.rounds, 'recordPost').mockRejectedValueOnce(new Error('The database is down'));
    const { id } = await start();
    time.now += MINUTE;
    await until(async () => (await store.rounds.find(id)).post, 'the post to be recorded');
    expect(seen('post')).toHaveLength(1);
  });

  it('reads a round once for a crowd, and anew for whoever comes later', async () => {
    const { start, store, game } = await startEngine(':memory:');
    const { id } = await start();
    const reading = vi.spyOn(store.rounds, 'find');
    await Promise.all(['ann', 'bob', 'cy'].map((user) => game.rounds.find(id, playerNamed(user))));
    expect(reading).toHaveBeenCalledTimes(1);
    await store.lifecycle.end(newRound(id), 'closed');
    expect(await game.rounds.find(id, playerNamed('ann'))).toMatchObject({ state: 'closed' });
  });

  it('closes 2 s after the deadline, and takes until then what was received in time', async () => {
    const { start, answer, time, seen, shows, catchUp } = await startEngine(':memory:');
    const round = await start();
    time.now = round.deadline + 2 * SECOND - 1;
    await catchUp();
    expect(seen('reveal')).toEqual([]);
    await answer(round, 'ann', 'right', round.deadline);
    await expect(answer(round, 'bob', 'right', round.deadline + 1)).rejects.toThrow('Too late');
    time.now++;
    expect((await shows('reveal')).detail.entries).toMatchObject([
      { user: 'ann', milliseconds: 600_000, points: 100 },
    ]);
  });

  it.each(['hasAnswered', 'answer'])(
    'waits for an answer in time that the database is slow over, in %s',
    async (query) => {
      const { start, answer, time, store, shows } = await startEngine(':memory:');
      const round = await start();
      const gate = newGate();
      const real = store.entries[query].bind(store.entries);
      vi.spyOn(store.entries, query).mockImplementationOnce((...args) =>
        gate.wait().then(() => real(...args)),
      );
      const answering = answer(round, 'ann');
      await until(() => gate.waiting);
      const waiting = vi.spyOn(InFlight.prototype, 'settled');
      time.now += HOUR;
      await until(() => waiting.mock.calls.length);
      expect(await store.rounds.find(round.id)).toMatchObject({ state: 'open' });
      gate.open();
      await answering;
      expect((await shows('reveal')).detail.entries).toHaveLength(1);
    },
  );

  it("edits one of a team's counts every 3 s, and each in the end", async () => {
    const { start, answer, time, seen, store, game, catchUp } = await startEngine(':memory:');
    const rounds = [await start(), await start()];
    const away = await start({ scoreboard: 'away', destination: { ...HERE, team: 'away' } });
    for (const round of rounds) await answer(round, 'ann');
    await game.rounds.answer(
      await store.rounds.find(away.id),
      playerNamed('ann'),
      { given: [], grade: 'wrong' },
      time.now,
    );
    await catchUp();
    expect(seen('updateQuestion')).toEqual([]);
    time.now += 4 * SECOND;
    await until(() => seen('updateQuestion').length >= 2);
    await catchUp();
    expect(
      seen('updateQuestion')
        .map(({ scoreboard }) => scoreboard)
        .sort(),
    ).toEqual(['away', 'home']);
    time.now += 4 * SECOND;
    await until(() => rounds.every(({ id }) => seen('updateQuestion', id).at(-1)?.detail === 1));
  });

  it('leaves no trace of someone erased in mid-round once the round is over', async () => {
    const url = newUrl();
    const { start, answer, store, time, shows } = await startEngine(url);
    const round = await start({ source: 'generated', host: playerNamed('zelda') });
    await answer(round, 'zelda');
    await store.game.eraseUser('zelda');
    expect(await everythingIn(url)).toContain('zelda');
    time.now += HOUR;
    await shows('finish');
    expect(await everythingIn(url)).not.toContain('zelda');
  });

  it('waits longer after each failure, up to a minute, and starts the next round 15 s after a reveal', async () => {
    const url = newUrl();
    const { start, time, hitches, shows, seen, catchUp } = await startEngine(url);
    const db = await openTables(url);
    const round = await start({ puzzles: [freshPuzzle(), freshPuzzle()] });
    const waitAfter = async (failures: number) => {
      const isIdle = { id: round.id, failures, lease_until: 0 };
      const row = await until(() =>
        db
          .selectFrom('rounds')
          .select('due_at')
          .where((where) => where.and(isIdle))
          .executeTakeFirst(),
      );
      return row.due_at - time.now;
    };
    hitches.reveal = () => Promise.reject(new Error('Down'));
    const waits = [HOUR];
    for (let failures = 1; failures <= 7; failures++) {
      time.now += waits.at(-1);
      waits.push(await waitAfter(failures));
    }
    expect(waits.slice(1)).toEqual([1, 2, 4, 8, 16, 32, 60].map((seconds) => seconds * SECOND));
    hitches.reveal = undefined;
    time.now += MINUTE;
    await shows('finish');
    time.now += 15 * SECOND - 1;
    await catchUp();
    expect(seen('post')).toHaveLength(1);
    time.now++;
    await until(() => seen('post').length === 2);
  });

  describe('once everyone has answered a later round', () => {
    async function completeRound() {
      const engine = await startEngine(':memory:');
      const { start, answer, time, seen, catchUp } = engine;
      const pass = (milliseconds: number) => {
        time.now += milliseconds;
        return catchUp();
      };
      await answer(await start({ puzzles: [freshPuzzle(), freshPuzzle()] }), 'ann');
      for (const wait of [HOUR, 15 * SECOND]) await pass(wait);
      const round = seen('post')[1];
      await answer(round, 'ann');
      return { ...engine, pass, round };
    }

    it('does not close it early while the notice cannot be shown', async () => {
      const { pass, hitches, seen, round } = await completeRound();
      hitches.updateQuestion = () => Promise.reject(new Error('Down'));
      for (let turn = 0; turn < 5; turn++) await pass(MINUTE);
      expect(seen('reveal', round.id)).toEqual([]);
    });

    it('times the notice from the end of a slow edit', async () => {
      const { pass, hitches, time, store, round } = await completeRound();
      hitches.updateQuestion = () => {
        time.now += 2 * SECOND;
      };
      await pass(4 * SECOND);
      expect(await store.rounds.find(round.id)).toMatchObject({ earlyCloseAt: time.now + 10 * SECOND });
    });

    it('keeps it open for a press in time that the database is slow over', async () => {
      const { pass, store, game, time, seen, round, catchUp } = await completeRound();
      await pass(4 * SECOND);
      const gate = newGate();
      const join = store.entries.join.bind(store.entries);
      vi.spyOn(store.entries, 'join').mockImplementationOnce((...args) =>
        gate.wait().then(() => join(...args)),
      );
      const joining = game.rounds.join(round.id, playerNamed('late'));
      await until(() => gate.waiting);
      const waiting = vi.spyOn(InFlight.prototype, 'settled');
      time.now += MINUTE;
      await until(() => waiting.mock.calls.length);
      gate.open();
      await joining;
      await catchUp();
      expect(seen('reveal', round.id)).toEqual([]);
    });
  });

  it('tries the podium again until it is posted, and posts it once', async () => {
    const { start, time, hitches, seen, catchUp } = await startEngine(':memory:');
    await start({ puzzles: [freshPuzzle(), freshPuzzle()] });
    hitches['match-result'] = () => Promise.reject(new Error('Down'));
    for (let hour = 0; hour < 6; hour++) {
      if (hour === 4) hitches['match-result'] = undefined;
      time.now += HOUR;
      await catchUp();
    }
    expect(seen('match-result')).toMatchObject([{ round: seen('post')[1].id }]);
  });

  it('ends the match of a deleted post at once, and scores what was confirmed', async () => {
    const { start, answer, game, store } = await startEngine(':memory:');
    const [deleted, other] = [await start({ puzzles: [freshPuzzle(), freshPuzzle()] }), await start()];
    await answer(deleted, 'ann');
    await game.scheduler.postsDeleted('away', () => true);
    await game.scheduler.postsDeleted('home', (post) => post === deleted.post);
    expect(await store.rounds.locks()).toMatchObject([{ id: other.id }]);
    expect(await leaderboardOf(store)).toMatchObject([{ user: 'ann', right: 1 }]);
  });

  it('on a stop finishes the steps in hand and starts no other', async () => {
    const { start, time, hitches, seen, stop, store } = await startEngine(':memory:');
    for (let match = 0; match < 3; match++) await start({ puzzles: [freshPuzzle(), freshPuzzle()] });
    const [quick, slow] = [newGate(), newGate()];
    hitches.reveal = () => (quick.waiting < 2 ? quick : slow).wait();
    time.now += HOUR;
    await until(() => slow.waiting);
    const stopping = stop();
    quick.open();
    await until(() => seen('finish').length === 2);
    time.now += MINUTE;
    expect(await store.schedule.due(HERE.bot, 9)).not.toEqual([]);
    slow.open();
    await stopping;
    expect([seen('post').length, seen('finish').length]).toEqual([3, 3]);
  });
});

describe('daily puzzles', () => {
  const planFor = (team: string) => ({
    ...{ destination: { ...HERE, team }, scoreboard: team, time: '09:00', zone: 'UTC', days: EVERY_DAY },
    ...{ difficulty: 'easy', mode: 'answer', seconds: 60 },
  });

  it('go on past two weeks while they are posted', async () => {
    const { game, time, seen, store, catchUp } = await startEngine(':memory:');
    const { nextAt: first } = await game.daily.setPlan(planFor('home'), async () => {});
    for (let day = 0; day < 16; day++) {
      time.now = first + day * DAY;
      await catchUp();
      await until(() => seen('post').length > day, `day ${day}`);
    }
    expect(await store.dailies.find(HERE)).toMatchObject({ nextAt: first + 16 * DAY });
  });

  it('are started together without the live rounds being read for each', async () => {
    const { game, time, store } = await startEngine(':memory:');
    for (let team = 0; team < 45; team++) await game.daily.setPlan(planFor(`team ${team}`), async () => {});
    const reads = vi.spyOn(store.rounds, 'locks');
    time.now = (await store.dailies.find({ ...HERE, team: 'team 0' })).nextAt;
    await game.daily.tick(new AbortController().signal);
    await game.locks.requireUnlocked(['unknown'], playerNamed('ann'));
    expect(reads).not.toHaveBeenCalledWith();
    expect(await store.rounds.locks()).toHaveLength(45);
  });
});

describe('a lock', () => {
  const isLocked = (game, puzzle, player) =>
    game.locks.requireUnlocked([puzzle.fingerprint], player).then(
      () => false,
      () => true,
    );

  it("holds a solo round's puzzle against its player alone", async () => {
    const { start, game } = await startEngine(':memory:');
    const alone = playerNamed('ann', { team: 'dm-ann', isDirect: true });
    const { puzzle } = await start({
      host: alone,
      scoreboard: 'solo:ann',
      destination: { ...HERE, team: alone.team },
    });
    expect(await isLocked(game, puzzle, alone)).toBe(true);
    expect(await isLocked(game, puzzle, playerNamed('ann'))).toBe(true);
    expect(await isLocked(game, puzzle, playerNamed('bob'))).toBe(false);
  });

  it("holds a team's puzzle in its members' direct messages too, and while the database is down", async () => {
    const { start, game, store } = await startEngine(':memory:');
    const { puzzle } = await start();
    vi.spyOn(store.rounds, 'locks').mockRejectedValueOnce(new Error('Down'));
    for (const isDirect of [false, true])
      expect(await isLocked(game, puzzle, playerNamed('ann', { isDirect }))).toBe(true);
  });

  it.each([
    [3600, 1, true],
    [3601, 1, false],
    [1000, 4, false],
  ])("on the statement's sample, in rounds of %i s times %i, is %s", async (seconds, length, expected) => {
    const { start, game } = await startEngine(':memory:');
    const sample = { ...freshPuzzle(), fingerprint: fingerprint(parse(FIRST).systems[0]) };
    await start({ seconds, puzzles: Array(length).fill(sample) });
    expect(await isLocked(game, sample, playerNamed('ann'))).toBe(expected);
  });
});

it('drops a match that cannot be posted, and lets its idempotency key start another', async () => {
  const { start, hitches, store } = await startEngine(':memory:');
  hitches.post = () => Promise.reject(new DestinationLost({ problem: 'Closed.' }));
  await expect(start({ idempotencyKey: 'once' })).rejects.toThrow('Closed.');
  expect(await store.rounds.locks()).toEqual([]);
  hitches.post = undefined;
  expect(await start({ idempotencyKey: 'once' })).toMatchObject({ state: 'open' });
});
