import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startDiscord } from '../../../adapters/discord/adapter.js';
import { decrypt, encrypt } from '../../../adapters/slack/encryption.js';
import { Workspaces } from '../../../adapters/slack/workspaces.js';
import { DAY } from '../../../src/base/clock.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { leaderboardOf, newEntry, newRound, playRound, withGame } from '../../support/stores.js';

/** A team with a leaderboard, and the bot's account in it. */
async function startWithPoints(platform) {
  const chat = await startChat(platform);
  const store = withGame(chat.bot.store, chat.bot.game);
  const team = chat.server.teamId();
  await playRound(store, newRound('past', { team }), [newEntry('ann')]);
  const [{ bot }] = await vi.waitUntil(async () => {
    const memberships = await store.teams.membershipsIn([team]);
    return memberships.length > 0 && memberships;
  }, 20_000);
  return {
    ...{ chat, store, team, bot },
    isPresent: async () => (await store.teams.presentFor(bot)).includes(team),
    hasPoints: async () => (await leaderboardOf(store, team)).length > 0,
  };
}

describe.each(CHAT_PLATFORMS)('a team on %s that is recorded as removed', (platform) => {
  it('is back at its next request, or when the platform is asked on day 31', async () => {
    const { chat, store, team, bot, isPresent, hasPoints } = await startWithPoints(platform);
    await store.teams.recordRemoved(bot, team);
    await chat.command('help');
    await expect.poll(isPresent).toBe(true);

    await store.teams.recordRemoved(bot, team);
    chat.skip(31 * DAY);
    await store.removeExpired();
    expect(await isPresent()).toBe(true);
    expect(await hasPoints()).toBe(true);
  });

  it('is erased on day 31 once the platform confirms it, but not for any other error', async () => {
    const { chat, store, isPresent, hasPoints } = await startWithPoints(platform);
    if (platform === 'discord') chat.server.removeFrom('home');
    else {
      chat.server.tokens.clear();
      await chat.server.event({ type: 'tokens_revoked', tokens: { bot: ['UBOT'] } });
    }
    await expect.poll(isPresent).toBe(false);
    chat.skip(31 * DAY);
    chat.server.fail(/GET .*guilds/, { status: 404, body: { code: 0, message: '404: Not Found' } });
    chat.server.fail(/auth\.test/, { body: { ok: false, error: 'fatal_error' } });
    await store.removeExpired();
    expect(await hasPoints()).toBe(true);
    await store.removeExpired();
    expect(await hasPoints()).toBe(false);
  });
});

it('keeps a Discord server that added the bot again while it was down, and erases one that did not', async () => {
  const { chat, store, team, bot, hasPoints } = await startWithPoints('discord');
  await chat.adapter.stop();
  await until(() => chat.server.connections === 0);
  chat.server.absent.add('away');
  for (const removed of [team, chat.server.teamId('away')]) await store.teams.recordRemoved(bot, removed);
  chat.skip(31 * DAY);
  await store.removeExpired();
  const adapter = await startDiscord(chat.settings.discord, chat.bot, chat.log);
  onTestFinished(() => adapter.stop());
  await expect.poll(() => store.teams.membershipsIn([chat.server.teamId('away')])).toEqual([]);
  expect(await hasPoints()).toBe(true);
});

describe('a Slack workspace installed through OAuth', () => {
  async function install() {
    const { server, settings, bot, log } = await startChat('slack');
    const oauth = { clientId: '1.2', clientSecret: 'secret', keys: ['secret'] };
    const restart = () => new Workspaces({ ...settings.slack, oauth }, bot, log);
    const workspaces = restart();
    const grant = (team: string, token = `xoxb-${team}`) => {
      server.tokens.set(token, team);
      return workspaces.installationStore.storeInstallation({
        team: { id: `T${team}` },
        bot: { token, userId: 'UBOT' },
      });
    };
    await grant('away');
    return { server, store: bot.store, workspaces, restart, grant };
  }
  const away = { team: 'slack:Taway', bot: 'slack:Taway:UBOT' };

  it('keeps its token until Slack rejects it, and is not removed by the end of an older one', async () => {
    const { server, store, workspaces, restart, grant } = await install();
    const otherProcess = restart();
    await otherProcess.refresh();
    await grant('away', 'xoxb-newer');
    server.tokens.delete('xoxb-away');
    await otherProcess.removeIfRevoked(away.team);
    expect(await workspaces.isInstalled(away)).toBe(true);
    expect(await store.teams.presentFor(away.bot)).toEqual([away.team]);

    server.tokens.delete('xoxb-newer');
    await otherProcess.removeIfRevoked(away.team);
    expect(await store.installations.all()).toEqual([]);
    expect(await store.teams.presentFor(away.bot)).toEqual([]);
    expect(await workspaces.isInstalled(away)).toBe(false);
    expect(await workspaces.isInstalled({ team: 'discord:1', bot: 'discord:2' })).toBeUndefined();
  });

  it("cannot be served with another workspace's stored token, and is not taken for gone then", async () => {
    const { store, restart, grant } = await install();
    await grant('rich');
    await store.installations.put(away.team, await store.installations.find('slack:Trich'));
    const workspaces = restart();
    expect((await workspaces.find('Trich')).credentials.botToken).toBe('xoxb-rich');
    expect(await workspaces.find('Taway')).toBeUndefined();
    expect(await workspaces.isInstalled(away)).toBeUndefined();
  });
});

it('encrypts a token for one workspace, and under a new nonce each time', () => {
  const copies = Array.from({ length: 50 }, () => encrypt('xoxb-token', 'slack:Thome', 'key'));
  const nonces = copies.map((copy) => Buffer.from(copy, 'base64').toString('hex', 0, 12));
  expect(new Set(nonces).size).toBe(copies.length);
  expect(decrypt(copies[0], 'slack:Thome', 'key')).toBe('xoxb-token');
  expect(decrypt(copies[0], 'slack:Taway', 'key')).toBeUndefined();
});
