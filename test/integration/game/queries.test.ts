import { describe, expect, it } from 'vitest';
import { LEASE_MS } from '../../../src/game/outbox.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { newEntry as entry, everythingIn, leaderboardOf, newRound, openStore } from '../../support/stores.js';

const round = (id: string, number = 1, matchId = id) => newRound(id, { number, matchId, matchLength: 2 });

describe.each(DATABASES)('quizzes in the store on %s', (kind) => {
  const database = useDatabase(kind);

  /** A store with round `a` open. */
  async function openOne(url?: string) {
    const time = { now: 2 ** 41 };
    const store = await openStore(url ?? (await database.createUnshared()), () => time.now);
    await store.lifecycle.createMatch('key', [round('a'), round('b', 2, 'a')], time.now);
    await store.rounds.open(round('a'));
    return { time, store };
  }

  /** Two stores on one database, as two processes would have. */
  async function openPair() {
    const url = await database.create();
    const { time, store } = await openOne(url);
    return { time, store, stores: [store, await openStore(url, () => time.now)] };
  }

  it('keeps a round whole, and makes one match of one idempotency key', async () => {
    const { stores, time } = await openPair();
    expect(await stores[1].rounds.find('a')).toMatchObject({ ...round('a'), deadline: time.now + 60_000 });
    expect(await stores[1].lifecycle.createMatch('key', [round('c'), round('d', 2, 'c')], 0)).toBe(false);
    expect(await stores[1].rounds.find('d')).toBeUndefined();
  });

  it('takes one answer from each player, and none after the end', async () => {
    const { stores, store } = await openPair();
    const taken = await Promise.all(
      [...stores, ...stores].map(({ entries }) => entries.answer('a', entry('ann'), 50)),
    );
    expect(taken.filter(Boolean)).toHaveLength(1);
    expect(await store.entries.takeHint('a', 'bob')).toBe(true);
    expect(await store.entries.count('a')).toBe(1);
    await store.entries.answer('a', entry('bob', { name: "Bo'); --" }), 50);
    expect(await store.entries.standingsOfMatch('a')).toEqual([]);
    expect(await leaderboardOf(store)).toEqual([]);
    const ends = await Promise.all(stores.map(({ lifecycle }) => lifecycle.end(newRound('a'), 'closed')));
    expect(ends.filter(Boolean)).toHaveLength(1);
    expect(await store.entries.answer('a', entry('cy'), 50)).toBe(false);
    expect(await leaderboardOf(store)).toMatchObject([
      { user: 'ann', name: 'ann', points: 100, answered: 1, right: 1 },
      { user: 'bob', name: "Bo'); --", points: 50, answered: 1, right: 1 },
    ]);
    expect(await store.standings.statsOf('home', 'bob')).toMatchObject({ hints: 1 });
  });

  it('shows the closer every answer that was confirmed, however they race', async () => {
    const { stores } = await openPair();
    const answer = (index: number) => stores[0].entries.answer('a', entry(`p${index}`), 0);
    const answers = Array.from({ length: 200 }, (_, index) => answer(index));
    await answers[20];
    await stores[1].lifecycle.end(newRound('a'), 'closed');
    const seen = await stores[1].entries.ofRound('a');
    expect((await Promise.all(answers)).filter(Boolean)).toHaveLength(seen.length);
  });

  it('leases a round to one process, until that one stops renewing', async () => {
    const { stores, time } = await openPair();
    const [first, second] = stores.map(({ schedule }) => schedule);
    expect(await second.due('another bot', 9)).toEqual([]);
    expect(await first.lease('a', time.now)).toBeDefined();
    time.now += LEASE_MS - 1;
    await first.renew(['a']);
    await second.release('a');
    time.now += LEASE_MS - 1;
    expect([await second.due('bot', 9), await second.lease('a', time.now)]).toEqual([[], undefined]);
    time.now++;
    expect(await second.due('bot', 9)).toEqual(['a']);
    await second.finish(await second.lease('a', time.now), time.now);
    expect(await first.due('bot', 9)).toEqual(['b']);
  });

  it("starts a round's time afresh only until someone has played", async () => {
    const { store, time } = await openOne();
    const openedAt = ++time.now;
    await store.rounds.open(round('a'));
    await store.entries.answer('a', entry('ann'), 0);
    time.now++;
    await store.rounds.open(round('a'));
    expect(await store.rounds.find('a')).toMatchObject({ openedAt });
  });

  it('reveals again if a process that lost its lease has edited the post since', async () => {
    const { stores, time } = await openPair();
    await stores[1].schedule.finish(await stores[1].lifecycle.end(newRound('a'), 'closed'), time.now + 8000);
    await stores[0].schedule.reschedule('a', time.now + 60_000);
    expect(await stores[1].schedule.due('bot', 9)).toEqual(['a']);
  });

  it.each([
    ['cancelled', true],
    ['closed', false],
  ])('lets the idempotency key of a match that was %s start another: %s', async (state, expected) => {
    const { store } = await openOne();
    await store.schedule.finish(await store.lifecycle.end(newRound('a'), state), 0);
    expect(await store.lifecycle.createMatch('key', [round('c')], 0)).toBe(expected);
  });

  it('renames a player in one team, and stores no name for one who is erased', async () => {
    const { store } = await openOne();
    const ann = { team: 'home', user: 'ann' };
    await store.entries.answer('a', entry('ann'), 0);
    const rename = (player, name) => store.game.standings.refreshName(player, async () => name);
    await rename({ ...ann, team: 'away' }, 'Nan');
    expect((await store.entries.find('a', 'ann')).name).toBe('ann');
    await rename(ann, 'Annie');
    expect((await store.entries.find('a', 'ann')).name).toBe('Annie');
    await store.game.eraseUser('ann');
    await rename(ann, 'Annie');
    expect(await everythingIn(store)).not.toContain('Annie');
  });

  it('keeps nothing of an erased user once their rounds are over', async () => {
    const { store } = await openOne();
    await store.entries.answer('a', entry('host', { name: 'Hal' }), 50);
    await store.game.eraseUser('host');
    expect(await store.rounds.find('a')).toMatchObject({ host: 'host', hostName: undefined });
    for (const id of ['a', 'b'])
      await store.schedule.finish(await store.lifecycle.end(newRound(id), 'closed'), 0);
    expect(await everythingIn(store)).not.toMatch(/host|Hal/);
  });
});
