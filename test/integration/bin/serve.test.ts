import { opendirSync, writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { launch, run } from '../../support/built-bot.js';
import { deploy } from '../../support/deployment.js';
import { until } from '../../support/loopback.js';
import { answer, openAnswerForm, questionOn, workOutOn } from '../../support/player.js';
import { startPostgres } from '../../support/postgres.js';
import { requireProgram } from '../../support/requirements.js';
import { scratchFolder } from '../../support/scratch.js';
import { shellIn } from '../../support/shell.js';
import { openTables, postsRecorded } from '../../support/stores.js';
import { FIRST, SAMPLE_OUTPUT } from '../../support/systems.js';

const files = [{ name: 'markers.in', content: FIRST }];

function launchUntilTheEnd(...args: Parameters<typeof launch>) {
  const bot = launch(...args);
  onTestFinished(() => bot.kill().then(() => {}));
  return bot;
}

describe('markers start', () => {
  it('shows the sample solved and drawn when there is no account', async () => {
    const { status, stdout } = await run(['start'], { cwd: scratchFolder() });
    expect(status).toBe(0);
    expect(stdout).toMatch(/No credentials.*#5.*\[==E==\]/s);
    expect(stdout).toContain(SAMPLE_OUTPUT);
  });

  it('serves both platforms, uploads included, with the credentials in .env', async () => {
    const { cwd, environment, servers } = await deploy();
    const lines = Object.entries(environment).map((setting) => setting.join('='));
    writeFileSync(join(cwd, '.env'), lines.join('\n'));
    await launchUntilTheEnd(['start'], { cwd }).prints(/is ready.*is ready/s);
    for (const server of servers) {
      await server.command('solve', {}, { files });
      const reply = await until(() => server.shown().find((message) => message.files['markers.out']));
      expect(String(reply.files['markers.out'])).toBe('8 1\n');
    }
  });
});

describe('markers serve', () => {
  it.each([
    [{}, /DISCORD_TOKEN, or SLACK_BOT_TOKEN/],
    [{ SLACK_BOT_TOKEN: 'xoxb-alone' }, /needs SLACK_APP_TOKEN/],
    [{ SLACK_APP_TOKEN: 'xapp-alone' }, /needs SLACK_BOT_TOKEN/],
    [{ SLACK_CLIENT_ID: '1.2', SLACK_CLIENT_SECRET: 'secret' }, /needs SLACK_SIGNING_SECRET/],
    [{ DISCORD_TOKEN: 'two words' }, /DISCORD_TOKEN holds a space/],
    [{ SOLVE_SECONDS: 'ten' }, /SOLVE_SECONDS must be/],
    [{ WORKER_PRIORITY: 'high' }, /WORKER_PRIORITY must be/],
    [{ DATABASE_URL: 'mysql://x' }, /DATABASE_URL must be/],
  ])('names the setting to fix in %j', async (environment, problem) => {
    expect(await shellIn().markers('serve', environment)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(problem),
    });
  });

  it.each(['SLACK_BOT_TOKEN', 'SLACK_APP_TOKEN'])(
    'names a rejected DISCORD_TOKEN and %s, but not their values',
    async (name) => {
      const { cwd, environment } = await deploy({ DISCORD_TOKEN: 'mistaken.one', [name]: 'mistaken.two' });
      const { status, stdout, stderr } = await run(['serve'], {
        cwd,
        environment,
      });
      expect(status).toBe(2);
      expect(stdout).toContain('Discord rejected DISCORD_TOKEN');
      expect(stdout).toContain(`Slack rejected ${name}`);
      expect(stdout + stderr).not.toContain('mistaken');
    },
  );

  it.each([0, 1])(
    'goes on with one platform while the other (%i) fails, and then takes that up too',
    async (index) => {
      const { startHere, servers } = await deploy();
      const [failing, working] = [servers[index], servers[1 - index]];
      failing.fail(/./, { status: 503 }, { times: Infinity });
      const bot = await startHere();
      await bot.prints(/is ready/);
      await bot.prints(/Could not reach/);
      await working.command('solve', { input: FIRST });
      await working.waitFor(/8 1/);
      failing.mend();
      await bot.prints(/is ready.*is ready/s);
      await failing.command('solve', { input: FIRST });
      expect(await failing.waitFor(/8 1/)).toBeDefined();
      expect(bot.printed()).not.toMatch(/loopback[.-](discord|bot|app)|interaction-token/);
    },
  );
});

it('on SIGTERM turns new work away, finishes what is in hand, and exits with 0', async () => {
  const { servers, start } = await deploy();
  const bot = await start();
  const downloads = [];
  const slowFile = { ...files[0], serve: (response) => downloads.push(response) };
  for (const server of servers) await server.command('solve', {}, { files: [slowFile] });
  await until(() => downloads.length === servers.length, 'both downloads to start');
  const stopping = bot.kill('SIGTERM');
  await bot.prints(/Stopping/);
  for (const server of servers) {
    await server.command('quiz');
    await server.waitFor(/I am restarting/);
  }
  for (const download of downloads) download.end(FIRST);
  const { status, stdout, stderr } = await stopping;
  expect(stderr).toBe('');
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/"level":[456]0/);
  for (const server of servers) {
    const shown = (pattern: RegExp) => server.shown().filter(({ text }) => pattern.test(text));
    expect(shown(/I am restarting|One answer each/)).toMatchObject([{ onlyFor: 'ann' }]);
    expect(shown(/8 1/)).toHaveLength(1);
  }
});

it.runIf(process.platform === 'linux')("lets the runtime's threads give way to the main one", async () => {
  const { pid } = (await (await deploy()).start({ WORKER_PRIORITY: '', DISCORD_TOKEN: '' })).child;
  // The folder lists threads in the order of their making.
  const folder = opendirSync(`/proc/${pid}/task`);
  const [main, runtime] = [folder.readSync(), folder.readSync()].map(({ name }) => getPriority(Number(name)));
  folder.closeSync();
  expect(main).toBe(getPriority());
  expect(runtime).toBe(Math.min(19, getPriority() + 10));
});

describe('markers serve on a troubled connection', () => {
  it('ends up with one Discord session after failed handshakes, and runs quizzes though its first calls failed', async () => {
    const { discord, start } = await deploy();
    discord.handshakesToRefuse = 4;
    discord.fail(/PUT|GET .*users/, { status: 500 }, { times: Infinity });
    await (await start()).prints(/Could not register/);
    await discord.mention('quiz');
    await questionOn(discord);
    expect(discord.connections).toBe(1);
    expect(discord.identifies).toHaveLength(1);
  });

  it('names each setting and exits once both platforms have turned it away', async () => {
    const { discord, slack, start } = await deploy();
    const bot = await start();
    discord.dropSockets(4011);
    await bot.prints(/ShardingRequired.*DISCORD_SHARD_COUNT/);
    slack.fail(/connections.open/, { body: { ok: false, error: 'invalid_auth' } }, { times: Infinity });
    slack.dropSockets();
    expect(await bot.ended).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('Slack rejected SLACK_APP_TOKEN'),
    });
  });
});

describe('with PostgreSQL down and back', () => {
  it('solves on, confirms no answer that it did not save, reports its health, and recovers', async () => {
    requireProgram('PostgreSQL');
    const database = await startPostgres({ isDurable: false });
    onTestFinished(() => database.remove());
    const DATABASE_URL = await database.newDatabase();
    const { servers, start } = await deploy({ DATABASE_URL, HEALTH_PORT: '0' });
    const bot = await start();
    const [monitor] = await bot.prints(/(?<=metrics at )http:\/\/127\.0\.0\.1:\d+/);
    const health = () =>
      fetch(`${monitor}/healthz`).then(async (response) => [response.status, await response.json()]);
    expect(await health()).toEqual([200, { database: true, discord: true, slack: true }]);
    const rounds = [];
    for (const server of servers) {
      await server.command('quiz', {}, { user: 'host' });
      const post = await questionOn(server);
      rounds.push({
        server,
        post,
        form: await openAnswerForm(server, post, { user: 'ann' }),
        ...(await workOutOn(server, post)),
      });
    }

    await postsRecorded(await openTables(DATABASE_URL));
    await database.stop();
    expect(await health()).toEqual([
      503,
      { database: false, discord: true, slack: true, cause: expect.stringContaining('ECONNREFUSED') },
    ]);
    for (const { server, form, right, input } of rounds) {
      await server.mention(FIRST);
      await server.waitFor(/8 1.*no buttons/s);
      await server.command('solve', { input });
      await server.waitFor(/still open/);
      await form.submit({ answer: right });
      await server.waitFor(/went wrong on my side/);
    }

    await database.start();
    for (const { server, post, right } of rounds) {
      expect((await answer(server, post, right, { user: 'ann' })).text).toContain('Answer saved');
      await server.waitFor(/1 answer so far/);
    }
    const metrics = await (await fetch(`${monitor}/metrics`)).text();
    expect(metrics).toContain('markers_request_seconds_count{command="answer",outcome="failed"} 2');
    expect(metrics).toContain('markers_up{part="database"} 1');
    expect(bot.printed.stdout).not.toContain('loopback-password');
  });
});

describe('markers doctor', () => {
  it('passes a sound set-up', async () => {
    const { status, stdout } = await shellIn().markers('doctor', (await deploy()).environment);
    expect(stdout.match(/^ok /gm)).toHaveLength(5);
    expect(stdout).toContain('tick User Install');
    expect(status).toBe(0);
  });

  it('passes a Slack app of the first manifest, and names what newer features need', async () => {
    const deployment = await deploy();
    for (const scope of deployment.slack.scopes)
      if (/^(channels|groups):/.test(scope)) deployment.slack.scopes.delete(scope);
    const { status, stdout } = await shellIn().markers('doctor', deployment.environment);
    expect(stdout).toMatch(
      /channels:join.*channels:read.*member_joined_channel.*message\.channels.*app_home_opened.*app_uninstalled/s,
    );
    expect(status).toBe(0);
    await (await deployment.startHere()).prints(/Slack is ready/);
    await deployment.slack.command('solve', { input: FIRST });
    expect(await until(() => deployment.slack.shown().find(({ alt }) => alt))).toMatchObject({
      onlyFor: undefined,
    });
  });

  it('says what to fix, all at once', async () => {
    const deployment = await deploy({ DISCORD_TOKEN: 'mistaken', DATABASE_URL: '.' });
    deployment.slack.scopes.delete('files:write');
    const { status, stdout } = await shellIn().markers('doctor', deployment.environment);
    expect(stdout).toMatch(/FIX.*DATABASE_URL.*FIX.*rejected DISCORD_TOKEN.*FIX.*scope files:write/s);
    expect(status).toBe(2);
  });
});
