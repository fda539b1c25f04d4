import { createHmac } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { useDatabase } from '../../support/databases.js';
import { deploy } from '../../support/deployment.js';
import { buttonIn, until } from '../../support/loopback.js';
import { answer, questionIn, questionOn, reveal, workOutOn } from '../../support/player.js';
import { OAUTH } from '../../support/slack-server.js';
import { everythingIn, openTables } from '../../support/stores.js';
import { FIRST } from '../../support/systems.js';

const SLACK_ALONE = { DISCORD_TOKEN: '' };
const THROUGH_OAUTH = { ...OAUTH, SLACK_BOT_TOKEN: '', SLACK_APP_TOKEN: '', PORT: '0' };
const originOf = ({ printed }) => printed().match(/(http:\S+)\/slack\/events/)[1];

async function deployHere(settings: Record<string, string>) {
  const deployment = await deploy(settings);
  async function start(own = {}) {
    const bot = await deployment.startHere(own);
    await bot.prints(/Slack is ready/);
    return bot;
  }
  return { ...deployment, start };
}

/** As a browser would: from the install page, by way of Slack, to the redirect. Gives its status. */
async function install(
  team: string,
  [first, last = first],
  { state = (real: string) => real, hasCookie = true } = {},
) {
  const page = await fetch(`${originOf(first)}/slack/install`);
  const given = state((await page.text()).match(/state=([\w.-]+)/)[1]);
  const headers = hasCookie ? { cookie: `slack-app-oauth-state=${given}` } : {};
  return (await fetch(`${originOf(last)}/slack/oauth_redirect?code=${team}&state=${given}`, { headers }))
    .status;
}

/** The same state, signed with `secret`, as if it had been given out some minutes ago. */
function resigned(state: string, secret: string, minutesAgo = 0) {
  const [header, body] = state.split('.');
  const claims = {
    ...JSON.parse(Buffer.from(body, 'base64url').toString()),
    now: new Date(Date.now() - minutesAgo * 60_000),
  };
  const signed = `${header}.${Buffer.from(JSON.stringify(claims)).toString('base64url')}`;
  return `${signed}.${createHmac('sha256', secret).update(signed).digest('base64url')}`;
}

async function play(slack, team: string, user: string) {
  const { revision } = slack;
  await slack.command('quiz', { seconds: 600 }, { team, user: `${user}-host` });
  const post = await questionIn(slack, { team }, revision);
  return {
    post,
    right: (await workOutOn(slack, post, { team })).right,
    reveal: () => reveal(slack, post, { team, user: `${user}-host` }),
  };
}

async function leaderboardIn(slack, team: string) {
  const { revision } = slack;
  await slack.command('leaderboard', {}, { team, user: 'zed' });
  return (await slack.waitFor(/Leaderboard/, revision)).text;
}

it('the built program installs through OAuth, and serves that workspace after a restart', async () => {
  const { slack, start } = await deploy({ ...SLACK_ALONE, ...THROUGH_OAUTH });
  const withLog = ({ printed }) => ({ printed: () => printed.stdout });
  const first = await start();
  expect(await install('away', [withLog(first)])).toBe(200);
  await first.kill();

  const second = await start();
  slack.requestUrls.push(`${originOf(withLog(second))}/slack/events`);
  await slack.mention(FIRST, { team: 'away' });
  expect((await slack.waitFor(/8 1/)).channel).toBe(slack.channelId({ team: 'away' }));
  expect(JSON.stringify([first.printed, second.printed])).not.toMatch(/xoxb-|loopback-client/);
});

describe('many Slack workspaces', () => {
  const database = useDatabase('PostgreSQL');

  it('install, play at once on two replicas without seeing each other, and one uninstalls', {
    timeout: 120_000,
  }, async () => {
    const DATABASE_URL = await database.create();
    const { slack, start } = await deployHere({ DATABASE_URL, ...SLACK_ALONE, ...THROUGH_OAUTH });
    const bots = await Promise.all([start(), start()]);
    slack.requestUrls.push(...bots.map((bot) => `${originOf(bot)}/slack/events`));
    expect(await install('home', bots)).toBe(200);
    expect(await install('away', bots.toReversed())).toBe(200);

    const [home, away] = await Promise.all([play(slack, 'home', 'ann'), play(slack, 'away', 'bob')]);
    expect((await answer(slack, home.post, home.right, { team: 'home', user: 'ann' })).text).toContain(
      'Answer saved',
    );
    expect((await answer(slack, away.post, away.right, { team: 'away', user: 'bob' })).text).toContain(
      'Answer saved',
    );
    await slack.press(home.post, buttonIn([home.post], 'Answer').action, { team: 'away', user: 'bob' });
    await slack.waitFor(/not one of yours/);
    await Promise.all([home.reveal(), away.reveal()]);
    await until(() => [home, away].every(({ post }) => /revealed/.test(slack.messages.get(post.id).text)));
    expect(await leaderboardIn(slack, 'home')).toMatch(/^(?!.*bob).*ann/s);
    expect(await leaderboardIn(slack, 'away')).toMatch(/^(?!.*ann).*bob/s);

    await play(slack, 'away', 'bob');
    slack.rateLimitedTeams.add('away');
    for (const team of ['away', 'away', 'home', 'home']) await slack.mention(FIRST, { team });
    await until(
      () => slack.shown().filter(({ text }) => text.includes('8 1\n')).length === 2,
      "home's answers",
    );

    slack.rateLimitedTeams.delete('away');
    for (const [token, team] of slack.tokens) if (team === 'away') slack.tokens.delete(token);
    await slack.event({ type: 'app_uninstalled' }, { team: 'away' });
    const db = await openTables(DATABASE_URL);
    await expect
      .poll(() => db.selectFrom('installations').select('team').execute())
      .toEqual([{ team: 'slack:Thome' }]);
    await expect
      .poll(() => db.selectFrom('rounds').select('id').where('state', '=', 'open').execute())
      .toEqual([]);
    for (const _ of bots) expect(await leaderboardIn(slack, 'home')).toContain('ann');
    const logs = bots.map(({ printed }) => printed()).join();
    expect(logs + (await everythingIn(DATABASE_URL))).not.toMatch(/xoxb-|granted|loopback-client/);
  });

  it('outlive a removal that is older than their installation, and notice one whose event never came', async () => {
    const { slack, start, cwd } = await deployHere({ ...SLACK_ALONE, ...THROUGH_OAUTH });
    const bot = await start();
    slack.requestUrls.push(`${originOf(bot)}/slack/events`);
    await install('home', [bot]);
    await slack.event({ type: 'app_uninstalled' }, {}, 60);
    await slack.event({ type: 'tokens_revoked', tokens: { bot: ['UBOT'] } }, {}, 300);
    const { reveal } = await play(slack, 'home', 'ann');
    const db = await openTables(`${cwd}/data/markers.db`);
    const installed = () => db.selectFrom('installations').select('team').execute();
    expect(await installed()).toHaveLength(1);
    slack.fail(/chat\.|auth\.test/, { body: { ok: false, error: 'account_inactive' } }, { times: Infinity });
    await reveal();
    await expect.poll(installed, { timeout: 15_000 }).toEqual([]);
  });

  it('refuse a forged, foreign or expired state', async () => {
    const { start, slack } = await deployHere({ ...SLACK_ALONE, ...THROUGH_OAUTH });
    const bots = [await start()];
    const secret = createHmac('sha256', OAUTH.SLACK_CLIENT_SECRET).update('state').digest('hex');
    for (const tampering of [
      { state: (real) => resigned(real, 'guessed') },
      { hasCookie: false },
      { state: (real) => resigned(real, secret, 11) },
    ])
      expect(await install('home', bots, tampering)).toBeGreaterThanOrEqual(400);
    expect(slack.tokens.size).toBe(1);
    expect(await install('home', bots, { state: (real) => resigned(real, secret, 9) })).toBe(200);
  });

  it('take over the standings and the open round of a one-token workspace, and move its token to a new key', {
    timeout: 120_000,
  }, async () => {
    const { slack, start, cwd } = await deployHere(SLACK_ALONE);
    const single = await start();
    await slack.command('quiz', { seconds: 600 }, { user: 'host' });
    const post = await questionOn(slack);
    await answer(slack, post, (await workOutOn(slack, post)).right, { user: 'ann' });
    await single.stop();
    slack.tokens.clear();

    const installing = await start(THROUGH_OAUTH);
    await install('home', [installing]);
    await installing.stop();
    const keyed = { ...THROUGH_OAUTH, SLACK_TOKEN_KEY: 'k'.repeat(32) };
    const sealed = async () =>
      (
        await (await openTables(`${cwd}/data/markers.db`)).selectFrom('installations').selectAll().execute()
      )[0].sealed;
    const before = await sealed();
    const moving = await start(keyed);
    await expect.poll(sealed).not.toBe(before);
    await moving.stop();

    slack.requestUrls.push(
      `${originOf(await start({ ...keyed, SLACK_CLIENT_SECRET: 'a-rotated-secret' }))}/slack/events`,
    );
    await reveal(slack, post, { user: 'host' });
    await slack.waitFor(/revealed/);
    expect(await leaderboardIn(slack, 'home')).toMatch(/ann: \d+ points, 1 of 1 right/);
  });
});
