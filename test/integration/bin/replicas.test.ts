import { describe, expect, it, onTestFinished } from 'vitest';
import { createLog } from '../../../src/base/log.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { connect } from '../../../src/store/db/connect.js';
import { useDatabase } from '../../support/databases.js';
import { deploy } from '../../support/deployment.js';
import { buttonIn, until } from '../../support/loopback.js';
import { answer, questionOn, workOutOn } from '../../support/player.js';
import { SIGNING_SECRET } from '../../support/slack-server.js';
import { postsRecorded } from '../../support/stores.js';

const PLACES = [{ team: 'home' }, { team: 'home', channel: 'random' }, { team: 'away' }];
/** Longer than a lease, so that a second process would have had its turn. */

describe('two processes on one PostgreSQL', () => {
  const database = useDatabase('PostgreSQL');

  async function startPair(environment = {}) {
    const DATABASE_URL = await database.create();
    const deployment = await deploy({ DATABASE_URL, DISCORD_SHARD_COUNT: '2', ...environment });
    const bots = await Promise.all(
      ['0', '1'].map((DISCORD_SHARD_IDS) => deployment.start({ DISCORD_SHARD_IDS })),
    );
    const db = await connect(DATABASE_URL, createLog('silent', [], process.stderr), 'server');
    onTestFinished(() => db.destroy());
    /** Each once no step is in hand, since a step would set the due time again from the old deadline. */
    async function runOutEveryRound() {
      await until(async () => {
        await db
          .updateTable('rounds')
          .set({ deadline: 1, due_at: 1 })
          .where('deadline', '>', 1)
          .where('lease_until', '<', Date.now())
          .execute();
        return !(await db.selectFrom('rounds').select('id').where('deadline', '>', 1).executeTakeFirst());
      }, 'the rounds to be idle');
    }
    return { ...deployment, bots, db, runOutEveryRound };
  }

  it('reveal each round once, and post each daily puzzle once', async () => {
    const { servers, bots, discord, slack, db, runOutEveryRound } = await startPair();
    expect(discord.identifies.map(({ shard }) => shard.join('/')).sort()).toEqual(['0/2', '1/2']);
    expect(slack.connections).toBe(2);
    const time = new Date(Date.now() - 3_600_000).toISOString().slice(11, 16);
    for (const server of servers) {
      for (const place of PLACES) {
        const known = new Set(server.messages.keys());
        const fresh = (pattern) =>
          until(() => server.shown().find(({ id, text }) => !known.has(id) && pattern.test(text)));
        await server.command('quiz', { seconds: 300 }, { user: 'host', ...place });
        const post = structuredClone(await fresh(/One answer each/));
        await answer(server, post, (await workOutOn(server, post, place)).right, { user: 'ann', ...place });
        await server.command('daily', { time, zone: 'UTC' }, { user: 'mod', ...place });
        await fresh(/daily puzzle is on/);
      }
    }
    await until(() =>
      servers.every((server) => server.shown().filter(({ alt }) => alt).length === PLACES.length),
    );
    // Brings every deadline and the day's puzzle to the same moment, for both processes to race for.
    await runOutEveryRound();
    await db.updateTable('dailies').set({ next_at: 1 }).execute();

    const count = (server, pattern) => server.shown().filter(({ text }) => pattern.test(text)).length;
    const [reveal, dailyPost] = [/revealed.*1 answer, 1 right/s, /Daily \\?#1.*One answer each/s];
    await until(() => servers.every((server) => count(server, reveal) + count(server, dailyPost) >= 6));
    // Each finishes the steps that it has in hand, so any second post has been made by then.
    await Promise.all(bots.map((bot) => bot.kill('SIGTERM')));
    for (const server of servers) {
      const sent = (route: RegExp, words: RegExp) =>
        server.calls.filter(({ method, path, raw }) => {
          const body = String(raw).replaceAll('%20', ' ').replaceAll('%23', '#').replaceAll('\\', '');
          return route.test(`${method} ${path}`) && words.test(body) && !path.includes('files.');
        });
      expect(sent(/./, /revealed/)).toHaveLength(PLACES.length);
      expect(sent(/POST .*messages|chat.postMessage/, dailyPost)).toHaveLength(PLACES.length);
    }
  });

  it("serve each other's buttons over Slack HTTP, answer a repeat once, and outlive each other", async () => {
    const { slack, bots, db, runOutEveryRound } = await startPair({
      SLACK_APP_TOKEN: '',
      SLACK_SIGNING_SECRET: SIGNING_SECRET,
      PORT: '0',
    });
    slack.requestUrls.push(...bots.map(({ printed }) => printed.stdout.match(/http:\S+\/slack\/events/)[0]));
    await slack.mention(SAMPLE);
    await slack.repeatLast();
    const solved = await slack.waitFor(/Answers/);
    for (const dataSet of [2, 3]) {
      await slack.press(solved, buttonIn([solved], 'Next').action);
      await until(() => solved.text.includes(`Data set ${dataSet}`));
    }
    expect(slack.shown().filter(({ text }) => text)).toHaveLength(1);

    slack.requestUrls.pop();
    await slack.command('quiz');
    await questionOn(slack);
    await postsRecorded(db);
    await bots[0].kill('SIGKILL');
    await runOutEveryRound();
    expect((await slack.waitFor(/revealed/)).text).toContain('Nobody answered');
  });
});
