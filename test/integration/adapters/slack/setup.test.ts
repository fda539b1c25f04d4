import { describe, expect, it } from 'vitest';
import { createApi } from '../../../../adapters/slack/api.js';
import { examineSlack } from '../../../../adapters/slack/set-up-checks.js';
import { startChat } from '../../../support/harness.js';
import { shellIn } from '../../../support/shell.js';
import { OAUTH, type SlackServer } from '../../../support/slack-server.js';

const refusal = (error: string) => ({ body: { ok: false, error } });

describe('markers manifest', () => {
  async function manifest(line: string, environment = {}) {
    const { stdout, ...rest } = await shellIn().markers(line, environment);
    return { ...rest, stdout, ...(stdout && JSON.parse(stdout)) };
  }

  it('is for Socket Mode, with a warning where that would cut an HTTP deployment off', async () => {
    const plain = await manifest('manifest');
    expect(plain).toMatchObject({ status: 0, stderr: '', settings: { socket_mode_enabled: true } });
    expect(plain.stdout).not.toContain('url');
    expect((await manifest('manifest', { SLACK_SIGNING_SECRET: 'x' })).stderr).toContain('--url');
  });

  it('marks the scopes that the bot can do without as optional', async () => {
    const { bot, bot_optional } = (await manifest('manifest')).oauth_config.scopes;
    expect(bot_optional).toEqual(bot.filter((scope) => /^(channels|groups):/.test(scope)));
  });

  it('with --minimal asks for nothing that brings the messages of a channel', async () => {
    const { oauth_config, settings } = await manifest('manifest --minimal');
    expect(oauth_config.scopes).toEqual({
      bot: [
        'commands',
        'chat:write',
        'app_mentions:read',
        'im:history',
        'im:write',
        'files:read',
        'files:write',
        'users:read',
      ],
    });
    expect(settings.event_subscriptions.bot_events).toEqual([
      'app_mention',
      'message.im',
      'app_home_opened',
      'app_uninstalled',
      'tokens_revoked',
    ]);
    expect((await manifest('manifest --minimal', { SLACK_CLIENT_ID: '12.34' })).stderr).toContain(
      'install page',
    );
  });

  it.each(['', '/', '/slack/events'])('gives every HTTP address for a URL that ends in "%s"', async (end) => {
    const line = `manifest --url https://example.org/bot${end}`;
    const url = 'https://example.org/bot/slack/events';
    const single = await manifest(line);
    expect(single).toMatchObject({
      features: { slash_commands: [{ url }] },
      settings: {
        socket_mode_enabled: false,
        token_rotation_enabled: false,
        event_subscriptions: { request_url: url },
        interactivity: { request_url: url },
      },
    });
    expect(single.oauth_config.redirect_urls).toBeUndefined();
    expect((await manifest(line, { SLACK_CLIENT_ID: '12.34' })).oauth_config.redirect_urls).toEqual([
      'https://example.org/bot/slack/oauth_redirect',
    ]);
  });

  it.each(['example.org', 'http://example.org', 'https://me:secret@example.org', 'https://example.org/?a=1'])(
    'refuses the address %s',
    async (url) => {
      expect(await manifest(`manifest --url ${url}`)).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(/^(?!.*secret).*https:\/\/ address/),
      });
    },
  );
});

it('says why an installation failed, with the install link, and stores nothing', async () => {
  const chat = await startChat('slack over HTTP', { environment: { ...OAUTH, SLACK_BOT_TOKEN: '' } });
  const server = chat.server as SlackServer;
  const { origin } = new URL(server.requestUrls[0]);
  const [, state] = (await (await fetch(`${origin}/slack/install`)).text()).match(/state=([\w.-]+)/);
  async function comeBack(query: string) {
    const headers = { cookie: `slack-app-oauth-state=${state}` };
    const response = await fetch(`${origin}/slack/oauth_redirect?${query}`, { headers });
    const page = await response.text();
    expect(new URL(page.match(/href="(.*?)"/)[1], response.url).href).toBe(`${origin}/slack/install`);
    return `${response.status} ${page.match(/<p>(.*)/)[1]}`;
  }
  expect(await comeBack('error=access_denied')).toMatch(/^200 .*cancelled/);
  for (const query of ['', 'code=home', 'code=home&state=other'])
    expect(await comeBack(query)).toMatch(/^400 .*same browser/);
  server.fail(/oauth.v2.access/, refusal('invalid_code'));
  expect(await comeBack(`code=home&state=${state}`)).toMatch(/^400 .*already used/);
  server.fail(/oauth.v2.access/, refusal('bad_client_secret'));
  expect(await comeBack(`code=home&state=${state}`)).toMatch(/^500 .*read its log/);
  expect(chat.logged.join()).toContain('bad_client_secret');
  server.rotatesTokens = true;
  expect(await comeBack(`code=home&state=${state}`)).toMatch(/^409 .*token rotation/);
  expect(await chat.bot.store.installations.all()).toEqual([]);
});

it('has doctor name token rotation, and the manifest that suits the deployment', async () => {
  const { server, settings, log, logged } = await startChat('slack over HTTP');
  const { tokens, scopes } = server as SlackServer;
  tokens.set('xoxe.xoxb-rotating', 'home');
  scopes.delete('channels:join');
  const examine = (changes = {}) => examineSlack({ ...settings.slack, ...changes }, log);
  const rotation = { isHealthy: false, text: expect.stringContaining('token rotation') };
  expect(await examine({ botToken: 'xoxe.xoxb-rotating' })).toContainEqual(rotation);
  expect(await examine()).not.toContainEqual(rotation);
  expect((await examine()).at(-1).text).toContain('"markers manifest --url https://YOUR-HOST"');
  const connection = { kind: 'socket', appToken: server.environment.SLACK_APP_TOKEN };
  expect((await examine({ connection })).at(-1).text).toContain('"markers manifest"');

  server.fail(/auth.test/, refusal('token_expired'), { times: 2 });
  await expect(examine()).rejects.toThrow('token rotation');
  await expect(createApi('xoxb-stored', settings.slack.apiUrl, log).retrying.auth.test()).rejects.toThrow();
  expect(logged.join()).toContain('token rotation');
});
