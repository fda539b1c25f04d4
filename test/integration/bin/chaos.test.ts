import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';
import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/base/random.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { deploy } from '../../support/deployment.js';
import { buttonIn, until } from '../../support/loopback.js';
import { openAnswerForm, questionIn, questionOn, workOutOn } from '../../support/player.js';
import { leaderboardOf, openStore, openTables } from '../../support/stores.js';
import { proxyTo } from '../../support/tcp-proxy.js';

const ANSWERS_A_FAULT = 12;

async function holdSqliteLock(path: string, milliseconds: number) {
  const other = new Sqlite(path);
  other.exec('PRAGMA busy_timeout = 10000; BEGIN IMMEDIATE');
  await sleep(milliseconds);
  other.exec('COMMIT');
  other.close();
}

async function holdPostgresLock(url: string, milliseconds: number) {
  const other = new pg.Client(url);
  await other.connect();
  await other.query('begin; lock table entries in exclusive mode');
  await sleep(milliseconds);
  await other.end();
}

const confirmedOn = (server) =>
  server.shown().flatMap(({ text, onlyFor }) => (text.includes('Answer saved') ? [onlyFor] : []));

/** Leaves a solved file and an open choice round in the channel. */
async function startChoiceRound(server) {
  await server.command('solve', { input: SAMPLE });
  const solved = await server.waitFor(/Answers/);
  await server.command('quiz', { mode: 'choice', seconds: 3600 }, { user: 'host' });
  const post = await questionOn(server);
  return { server, solved, post, right: buttonIn([post], (await workOutOn(server, post)).choice).action };
}

/** Starts a round in another channel, and opens its form for many players. Gives a way to send them all. */
async function fillInForms(server) {
  const [place, { revision }] = [{ channel: 'random' }, server];
  await server.command('quiz', { seconds: 3600 }, { user: 'host', ...place });
  const post = await questionIn(server, place, revision);
  const { right } = await workOutOn(server, post, place);
  const forms = [];
  for (let player = 0; player < ANSWERS_A_FAULT; player++)
    forms.push(await openAnswerForm(server, post, { user: `typist${player}`, ...place }));
  return async () => {
    for (const form of forms) await form.submit({ answer: right });
  };
}

describe.each(DATABASES)('the built bot on %s', (kind) => {
  const database = useDatabase(kind);

  it('scores every confirmed answer once through locks, dropped connections and kills', {
    timeout: 240_000,
  }, async () => {
    const random = new Random(2012);
    const url = await database.create();
    const proxy = kind === 'PostgreSQL' ? await proxyTo(url) : undefined;
    const { servers, start } = await deploy({ DATABASE_URL: proxy?.url ?? url });
    let bot = await start();
    const rounds = await Promise.all(servers.map(startChoiceRound));

    /** Now and then an earlier player tries again, as one does who got no reply. */
    let players = 0;
    async function sendAnswers() {
      for (let sent = 0; sent < ANSWERS_A_FAULT; sent++) {
        const { server, post, right } = random.pick(rounds);
        const user = `p${random.chance(0.2) ? random.between(0, players) : ++players}`;
        await server.press(post, right, { user });
        await sleep(random.between(0, 15));
      }
    }
    const lock = (milliseconds: number) => (proxy ? holdPostgresLock : holdSqliteLock)(url, milliseconds);
    const faults = [
      () => Promise.all([lock(3000), sendAnswers()]),
      () => Promise.all([lock(9000), sendAnswers()]),
      () => Promise.all([sleep(random.between(20, 60)).then(() => proxy?.drop()), sendAnswers()]),
      async () => {
        await sendAnswers();
        for (const server of servers) server.dropSockets();
        await until(() => servers.every(({ connections }) => connections === 0));
        await until(() => servers.every(({ connections }) => connections > 0));
      },
      async () => {
        const locking = lock(1000);
        await sendAnswers();
        await bot.kill('SIGKILL');
        await locking;
        bot = await start();
      },
    ];
    for (const fault of random.shuffled(faults)) await fault();
    for (const { server, post, right } of rounds) {
      await server.press(post, right, { user: 'last' });
      await until(() => confirmedOn(server).includes('last'), 'an answer after the faults');
      expect(confirmedOn(server).length).toBeGreaterThan(5);
    }

    // The last kill lands among answers on their way, some of which are saved and not yet confirmed.
    const submitters = await Promise.all(servers.map(fillInForms));
    await sendAnswers();
    for (const submit of submitters) await submit();
    await until(() => servers.flatMap(confirmedOn).some((user) => user.startsWith('typist')));
    await bot.kill('SIGKILL');
    // The deadlines pass while the bot is down.
    const db = await openTables(url);
    await db.updateTable('rounds').set({ deadline: 1, due_at: 1, lease_until: 0 }).execute();
    await start();

    const store = await openStore(url);
    const teams = await db.selectFrom('rounds').select('team').distinct().orderBy('team').execute();
    for (const [index, { server, solved }] of rounds.entries()) {
      const reveals = () => server.shown().filter(({ text }) => text.includes('revealed'));
      await until(() => reveals().length === 2, 'both reveals');
      const confirmed = confirmedOn(server);
      const scored = await leaderboardOf(store, teams[index].team);
      expect(new Set(confirmed).size).toBe(confirmed.length);
      expect(scored.map(({ name }) => name)).toEqual(expect.arrayContaining(confirmed));
      expect(
        scored.filter(({ answered, right, points }) => answered !== 1 || right !== 1 || points < 100),
      ).toEqual([]);
      const [chosen, typed] = reveals().map(({ text }) => Number(/, (\d+) right/.exec(text)?.[1] ?? 0));
      expect(chosen + typed).toBe(scored.length);
      await server.press(solved, buttonIn([solved], 'Next').action);
      await server.waitFor(/Data set 2 of 3/);
    }
  });
});
