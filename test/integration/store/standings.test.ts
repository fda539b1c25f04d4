import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../../src/base/clock.js';
import { Random } from '../../../src/base/random.js';
import { rank } from '../../../src/game/rounds/ranking.js';
import { PERIOD_LENGTHS } from '../../../src/game/standings/queries.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import {
  inFormat,
  leaderboardOf,
  newEntry,
  newRound,
  openRound,
  openStore,
  playRound,
} from '../../support/stores.js';

const PLAYERS = ['ann', 'bob', 'cy', 'di'];
const START = 2 ** 41;

/** Rounds some hours apart over two months, in two teams. One in eight is cancelled. */
function history(seed: number) {
  const random = new Random(seed);
  let at = START;
  return Array.from({ length: 90 }, (_, index) => {
    at += random.between(1, 30 * HOUR);
    const entries = PLAYERS.filter(() => random.chance(0.7)).map((user) => {
      const grade = random.pick(['right', 'right', 'right', 'right time', 'wrong']);
      const points = grade === 'wrong' ? 0 : random.pick([50, 100]);
      return newEntry(user, {
        grade,
        points,
        milliseconds: random.between(1, 9999),
        tookHint: random.chance(0.3),
      });
    });
    const round = newRound(`r${index}`, {
      team: random.pick(['home', 'away']),
      difficulty: random.pick(['easy', 'hard']),
    });
    return { at, round, entries, state: random.chance(1 / 8) ? 'cancelled' : 'closed' };
  });
}

/** The figures worked out from every answer, as the running totals must give them. */
function answersOf(rounds, team: string, player: string, since = 0) {
  return rounds
    .filter(({ round, state, at }) => round.scoreboard === team && state === 'closed' && at > since)
    .flatMap(({ round, entries }) =>
      entries.filter(({ user }) => user === player).map((entry) => ({ ...entry, ...round.puzzle })),
    );
}

function totalOf(answers) {
  const points = answers.reduce((sum, answer) => sum + answer.points, 0);
  return { points, answered: answers.length, right: answers.filter(({ grade }) => grade === 'right').length };
}

function statsOf(answers) {
  const streaks = answers
    .map(({ grade }) => (grade === 'right' ? 'r' : ' '))
    .join('')
    .split(' ')
    .map(({ length }) => length);
  const best = (level: string) =>
    answers
      .filter(({ grade, tookHint, difficulty }) => grade === 'right' && !tookHint && difficulty === level)
      .map(({ milliseconds }) => milliseconds)
      .sort((a, b) => a - b)[0];
  const { right, ...total } = totalOf(answers);
  return {
    ...total,
    right_answers: right,
    hints: answers.filter(({ tookHint }) => tookHint).length,
    streak: streaks.at(-1),
    longest_streak: Math.max(...streaks),
    best_easy: best('easy') ?? null,
    best_medium: null,
    best_hard: best('hard') ?? null,
  };
}

describe.each(DATABASES)('standings in the store on %s', (kind) => {
  const database = useDatabase(kind);

  async function writeAsTheFirstFormat(db, rounds) {
    for (const { at, round, entries, state } of rounds) {
      const { id, scoreboard: arena, puzzle } = round;
      const facts = {
        id,
        arena,
        state,
        match_id: id,
        number: 1,
        bot: 'bot',
        source: 'own',
        ended_at: at,
        setting: '{}',
      };
      await db
        .insertInto('rounds')
        .values({ ...facts, fingerprint: id, difficulty: puzzle.difficulty })
        .execute();
      for (const { user: player, tookHint, ...entry } of entries)
        await db
          .insertInto('entries')
          .values({
            ...entry,
            given: 'time 8, 1 marker',
            round_id: id,
            player,
            took_hint: Number(tookHint),
            made_at: at,
          })
          .execute();
    }
  }

  it('equal the sums over every answer, from before an upgrade and after, for each period', async () => {
    const url = await database.create();
    const rounds = history(7);
    await inFormat(url, '002-quiz', (db) => writeAsTheFirstFormat(db, rounds.slice(0, 60)));
    let now = 0;
    const store = await openStore(url, () => now);
    for (const { at, round, entries, state } of rounds.slice(60)) {
      now = at;
      await openRound(store, round);
      for (const { tookHint, ...entry } of entries) {
        if (tookHint) await store.entries.takeHint(round.id, entry.user);
        await store.entries.answer(round.id, entry, entry.points);
      }
      await store.lifecycle.end(round, state);
    }
    // Just before and at the moment that each of the last rounds leaves the week, and then the month.
    const moments = rounds
      .slice(-6)
      .flatMap(({ at }) => [7, 30].flatMap((days) => [at + days * DAY - 1, at + days * DAY]));
    for (const team of ['home', 'away']) {
      for (const player of PLAYERS)
        expect(await store.standings.statsOf(team, player)).toMatchObject(
          statsOf(answersOf(rounds, team, player)),
        );
      for (now of [rounds.at(-1).at, ...moments]) {
        for (const [period, span] of Object.entries({ ...PERIOD_LENGTHS, all: Infinity, season: Infinity })) {
          const totals = PLAYERS.map((user) => ({
            user,
            name: user,
            ...totalOf(answersOf(rounds, team, user, now - span)),
          }));
          expect(await leaderboardOf(store, team, period)).toEqual(
            rank(totals.filter(({ answered }) => answered > 0)),
          );
        }
      }
    }
  });

  it('come a page at a time, with the asker wherever they are', async () => {
    const store = await openStore(await database.createUnshared());
    await playRound(
      store,
      newRound('a'),
      [...'abcde'].map((user, index) => newEntry(user, { points: [9, 7, 7, 7, 1][index] })),
    );
    const page = async (number: number) => {
      const { rows, own, ...counts } = await store.standings.page('home', 'all', {
        number,
        size: 2,
        asker: 'c',
      });
      return { ...counts, own: own.rank, rows: rows.map(({ user, rank }) => `${rank}${user}`).join() };
    };
    expect(await page(1)).toEqual({ number: 1, pages: 3, players: 5, own: 2, rows: '1a,2b' });
    expect(await page(2)).toMatchObject({ number: 2, rows: '2c,2d' });
    expect(await page(99)).toMatchObject({ number: 3, rows: '5e' });
  });

  it('pay a player once for a puzzle in a team, even where two rounds of it close together', async () => {
    const url = await database.create();
    const stores = [await openStore(url), await openStore(url)];
    const [store] = stores;
    const same = { fingerprint: 'same' };
    await openRound(store, newRound('called off', same));
    await store.entries.answer('called off', newEntry('ann'), 0);
    await store.lifecycle.end(newRound('called off'), 'cancelled');
    await playRound(store, newRound('a', same), [
      newEntry('ann'),
      newEntry('bob', { grade: 'wrong', points: 0 }),
    ]);
    for (const id of ['b', 'c']) {
      await openRound(store, newRound(id, same));
      for (const user of ['ann', 'bob'])
        await store.entries.answer(id, newEntry(user, { milliseconds: 1 }), 0);
    }
    await Promise.all(['b', 'c'].map((id, index) => stores[index].lifecycle.end(newRound(id), 'closed')));
    await playRound(store, newRound('elsewhere', { ...same, team: 'away' }), [newEntry('ann')]);

    for (const period of ['all', 'week'])
      expect(await leaderboardOf(store, 'home', period)).toMatchObject([{ points: 100 }, { points: 100 }]);
    expect(await store.entries.find('b', 'ann')).toMatchObject({ points: 0, caveat: 'repeat' });
    expect((await store.standings.statsOf('home', 'ann')).best_easy).toBe(5);
    expect(await leaderboardOf(store, 'away')).toMatchObject([{ points: 100 }]);
  });

  it('count a generated round that only its starter answered as solo practice', async () => {
    let now = START;
    const store = await openStore(await database.createUnshared(), () => now);
    const generated = { source: 'generated', host: 'ann' };
    await playRound(store, newRound('alone', generated), [newEntry('ann', { points: 1 })]);
    await playRound(store, newRound('together', generated), [
      newEntry('ann', { points: 10 }),
      newEntry('bob', { points: 0 }),
    ]);
    await playRound(store, newRound('for bob', generated), [newEntry('bob', { points: 5 })]);
    await playRound(store, newRound('daily', { source: 'daily', host: undefined }), [newEntry('ann')]);
    now += 7 * DAY - 1;
    for (const period of ['all', 'month', 'week'])
      expect(await leaderboardOf(store, 'home', period)).toMatchObject([{ points: 110 }, { points: 5 }]);
    expect(await store.standings.statsOf('solo:ann', 'ann')).toMatchObject({ points: 1, answered: 1 });
    expect(await store.entries.find('alone', 'ann')).toMatchObject({ caveat: 'practice' });
  });
});
