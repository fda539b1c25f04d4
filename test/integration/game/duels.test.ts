import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../src/base/clock.js';
import { roundWinner } from '../../../src/game/duels/duel.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { HERE, playerNamed, startEngine } from '../../support/engine.js';
import { until } from '../../support/loopback.js';
import { everythingIn, leaderboardOf, newEntry, newRound } from '../../support/stores.js';

const named = (user: string) => ({ user, name: user });

describe.each(DATABASES)('duels on %s', (kind) => {
  const database = useDatabase(kind);

  async function open(create = database.createUnshared) {
    const url = await create();
    const engine = await startEngine(url);
    const { game, store, time, seen } = engine;
    let challenges = 0;
    async function challenge(challenger: string, opponent?: string, bestOf = 1) {
      const options = { destination: HERE, bestOf, difficulty: 'easy', mode: 'answer' };
      await game.duels.challenge(`${++challenges}`, {
        challenger: named(challenger),
        opponent: opponent && named(opponent),
        options,
      });
      return seen('postChallenge').at(-1).id;
    }
    async function nextRound() {
      const { length } = seen('post');
      time.now += 8 * SECOND;
      await engine.catchUp();
      return until(() => seen('post')[length], 'the next round');
    }
    const accept = (id: string, user: string) => game.duels.accept(id, 'home', named(user));
    /** Each round is its answers, a second apart, as in `ann:wrong bob:right`. */
    async function play(bestOf: number, rounds: string[]) {
      const id = await challenge('ann', 'bob', bestOf);
      await accept(id, 'bob');
      for (const answers of rounds) {
        const round = await nextRound();
        for (const [user, grade] of answers.match(/\S+/g)?.map((answer) => answer.split(':')) ?? []) {
          time.now += SECOND;
          await engine.answer(round, user, grade);
        }
        if (!answers) time.now += HOUR;
        await engine.shows('finish', round.id);
      }
      return store.duels.find(id);
    }
    const ratings = async () =>
      (await store.duels.ratingPage('home', { number: 1, size: 9, asker: '' })).rows.map(
        ({ name, rating, won, duels }) => `${name} ${rating} ${won}/${duels}`,
      );
    return { ...engine, url, challenge, accept, nextRound, play, ratings };
  }

  it('keep their puzzles locked if the database fails just after they begin', async () => {
    const { challenge, accept, store, game } = await open();
    const id = await challenge('ann', 'bob');
    await accept(id, 'bob');
    const [{ puzzle }] = await store.rounds.ofMatch(id);
    vi.spyOn(store.rounds, 'locks').mockRejectedValue(new Error('Down'));
    await expect(game.locks.requireUnlocked([puzzle.fingerprint], playerNamed('ann'))).rejects.toThrow(
      'still open',
    );
  });

  it('close a round whose deciding answer lands in the midst of a step', async () => {
    const { challenge, accept, store, time, answer, shows } = await open();
    await accept(await challenge('ann', 'bob'), 'bob');
    const count = store.entries.count.bind(store.entries);
    vi.spyOn(store.entries, 'count').mockImplementationOnce(async (id) => {
      await answer({ id }, 'ann');
      await answer({ id }, 'bob', 'wrong');
      return count(id);
    });
    time.now += 8 * SECOND;
    expect((await shows('reveal')).detail.entries).toHaveLength(2);
  });

  it('end once one cannot be caught, and move ratings but no points', async () => {
    const { play, ratings, store, time } = await open();
    const duel = await play(5, [
      'bob:right',
      'ann:wrong bob:wrong',
      'bob:wrong ann:right',
      'bob:right',
      'bob:right',
    ]);
    expect(duel).toMatchObject({ state: 'finished', score: { wins: [1, 3] } });
    // Glicko-2's figures for a first game between two newcomers.
    expect(await ratings()).toEqual(['bob 1662 1/1', 'ann 1338 0/1']);
    expect((await play(3, ['ann:right', 'ann:right'])).score.ratings).toEqual([
      { before: 1338, after: 1567 },
      { before: 1662, after: 1433 },
    ]);
    expect(await store.rounds.locks()).toEqual([]);
    // The week then starts within the day of the last round, whose answers it reads one by one.
    time.now += 7 * DAY - MINUTE;
    for (const period of ['all', 'week']) expect(await leaderboardOf(store, 'home', period)).toEqual([]);
  });

  it('are drawn on equal wins, and not rated if nobody played', async () => {
    const { play, ratings } = await open();
    expect(await play(1, [''])).toMatchObject({ state: 'finished' });
    expect(await ratings()).toEqual([]);
    await play(1, ['ann:wrong bob:wrong']);
    expect(await ratings()).toEqual(['ann 1500 0/1', 'bob 1500 0/1']);
  });

  it('give a round to the answer received first, once, when two processes close it', async () => {
    const { url, challenge, accept, nextRound, store, time, ratings } = await open(database.create);
    const other = await startEngine(url, time);
    await other.stop();
    await accept(await challenge('ann'), 'bob');
    const { id } = await nextRound();
    for (const [user, milliseconds] of [
      ['ann', 20],
      ['bob', 10],
    ])
      await store.entries.answer(
        id,
        { user, name: user, given: [], grade: 'right', points: 0, milliseconds },
        0,
      );
    await Promise.all(
      [store, other.store, store, other.store].map(({ lifecycle }) => lifecycle.end(newRound(id), 'closed')),
    );
    expect(await ratings()).toEqual(['bob 1662 1/1', 'ann 1338 0/1']);
  });

  it('give a round to nobody when two right answers tie', async () => {
    const { challenge, accept, nextRound, store, ratings } = await open();
    const id = await challenge('ann', 'bob');
    await accept(id, 'bob');
    const round = await nextRound();
    for (const user of ['ann', 'bob']) await store.entries.answer(round.id, newEntry(user, { points: 0 }), 0);
    await store.lifecycle.end(round, 'closed');
    expect(roundWinner(await store.entries.ofRound(round.id))).toBeUndefined();
    expect((await store.duels.find(id)).score.wins).toEqual([0, 0]);
    expect(await ratings()).toEqual(['ann 1500 0/1', 'bob 1500 0/1']);
  });

  it('are lost by whoever resigns, even when ahead, and only once', async () => {
    const { play, game, store, ratings, seen } = await open();
    const { id } = await play(3, ['ann:right']);
    const resign = (user: string, team = 'home') => game.duels.resign(id, playerNamed(user, { team }));
    await expect(resign('cy')).rejects.toThrow('Only the two');
    await expect(resign('ann', 'away')).rejects.toThrow('Only the two');
    await resign('ann');
    await expect(resign('bob')).rejects.toThrow('is over');
    expect(await ratings()).toEqual(['bob 1662 1/1', 'ann 1338 0/1']);
    expect(await store.rounds.locks()).toEqual([]);
    expect(seen('duel').map(({ state }) => state)).toEqual(['playing', 'finished']);
  });

  it('are called off only if both ask within one round', async () => {
    const { play, nextRound, answer, shows, game, store, ratings } = await open();
    const { id } = await play(5, ['ann:right']);
    const callOff = (user: string) => game.duels.callOff(id, playerNamed(user));
    const round = await nextRound();
    expect(await callOff('ann')).toBe(false);
    await expect(callOff('ann')).rejects.toThrow('offered that already');
    await answer(round, 'ann');
    await shows('finish', round.id);
    expect(await callOff('bob')).toBe(false);
    expect(await callOff('ann')).toBe(true);
    expect(await store.duels.find(id)).toMatchObject({ state: 'cancelled' });
    expect([await ratings(), await store.rounds.locks()]).toEqual([[], []]);
  });

  it("are rated for a pair's first three of a day, whoever challenges, erased or not", async () => {
    const { play, challenge, accept, game, store, time, ratings } = await open();
    for (let duel = 0; duel < 3; duel++) expect((await play(1, ['ann:right'])).score.ratings).toBeDefined();
    await store.game.eraseUser('bob');
    const before = await ratings();
    const fourth = await challenge('bob', 'ann');
    await accept(fourth, 'ann');
    await game.duels.resign(fourth, playerNamed('bob'));
    expect((await play(1, ['ann:right'])).score).toMatchObject({ isUnrated: true });
    expect(await ratings()).toEqual(before);
    const other = await challenge('ann', 'cy');
    await accept(other, 'cy');
    await game.duels.resign(other, playerNamed('cy'));
    expect((await store.duels.find(other)).score.ratings).toBeDefined();
    time.now += DAY;
    expect((await play(1, ['ann:right'])).score.ratings).toBeDefined();
  });

  it('are for their two alone, with no hint, and neither may end a round', async () => {
    const { challenge, accept, nextRound, answer, game } = await open();
    const id = await challenge('ann', 'bob');
    await expect(accept(id, 'ann')).rejects.toThrow('your own challenge');
    await expect(accept(id, 'cy')).rejects.toThrow('is for bob');
    await expect(game.duels.decline(id, playerNamed('cy'))).rejects.toThrow('is for bob');
    await expect(game.duels.accept(id, 'away', named('bob'))).rejects.toThrow('no longer open');
    await expect(challenge('ann', 'cy')).rejects.toThrow('still open');
    const waiting = await challenge('cy');
    await accept(id, 'bob');
    await expect(accept(waiting, 'bob')).rejects.toThrow('You are in a duel already');
    await expect(challenge('di', 'ann')).rejects.toThrow('ann is in a duel already');
    const round = await nextRound();
    await expect(answer(round, 'cy')).rejects.toThrow('Only the two');
    await expect(game.rounds.takeHint(round, playerNamed('ann'))).rejects.toThrow('no hints');
    await expect(
      game.rounds.end(round, 'cancelled', { origin: playerNamed('ann'), isModerator: async () => true }),
    ).rejects.toThrow('your own duel');
    await accept(waiting, 'di');
  });

  it('go to one of those who accept together, and lapse after five minutes', async () => {
    const { challenge, accept, time, seen, shows, catchUp } = await open();
    const [taken, ignored] = [await challenge('ann'), await challenge('zed', 'yan')];
    const outcomes = await Promise.allSettled(['bob', 'cy', 'di'].map((user) => accept(taken, user)));
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    time.now += 5 * MINUTE - 1;
    await catchUp();
    expect(seen('updateChallenge', ignored)).toEqual([]);
    time.now++;
    await expect(accept(ignored, 'yan')).rejects.toThrow('no longer open');
    expect(await shows('updateChallenge', ignored)).toMatchObject({ state: 'lapsed' });
    time.now += 2 * MINUTE;
    await catchUp();
    expect(seen('updateChallenge')).toHaveLength(2);
  });

  it('are limited for each challenger and each person pinged, erased or not', async () => {
    const { challenge, game, store, time } = await open();
    const withdrawn = async (from: string, to?: string) =>
      game.duels.decline(await challenge(from, to), playerNamed(from));
    for (let sent = 0; sent < 10; sent++) await withdrawn('ann', sent < 5 ? 'bob' : undefined);
    await store.game.eraseUser('ann');
    await expect(challenge('ann')).rejects.toThrow('your quota of 10 challenges an hour');
    await expect(challenge('cy', 'bob')).rejects.toThrow('bob has been challenged 5 times');
    time.now += HOUR;
    expect(await store.duels.find(await challenge('ann', 'bob'))).toMatchObject({ state: 'offered' });
  });

  it('are called off, unrated, when a post is deleted', async () => {
    const { challenge, accept, nextRound, game, store, ratings } = await open();
    const id = await challenge('ann', 'bob', 3);
    await accept(id, 'bob');
    await nextRound();
    await game.scheduler.postsDeleted('home', () => true);
    expect(await store.duels.find(id)).toMatchObject({ state: 'cancelled' });
    expect([await ratings(), await store.rounds.locks()]).toEqual([[], []]);
  });

  it('are not won by deleting the last round while ahead', async () => {
    const { challenge, accept, nextRound, answer, shows, game, store, ratings } = await open();
    const id = await challenge('ann', 'bob', 3);
    await accept(id, 'bob');
    for (const grade of ['right', 'wrong']) {
      const round = await nextRound();
      if (grade === 'wrong') await answer(round, 'bob', grade);
      await answer(round, 'ann', grade);
      await shows('finish', round.id);
    }
    await nextRound();
    await game.scheduler.postsDeleted('home', () => true);
    expect(await store.duels.find(id)).toMatchObject({ state: 'cancelled' });
    expect(await ratings()).toEqual([]);
  });

  it("keep nothing of an erased player, and leave the other's rating", async () => {
    const { play, challenge, accept, nextRound, store, shows, ratings } = await open();
    await play(1, ['bob:right']);
    await accept(await challenge('bob', 'ann', 3), 'ann');
    const round = await nextRound();
    await store.game.eraseUser('ann');
    expect(await shows('finish', round.id)).toMatchObject({ state: 'cancelled' });
    expect(await everythingIn(store)).not.toMatch(/\bann\b/);
    expect(await ratings()).toEqual(['bob 1662 1/1']);
  });
});
