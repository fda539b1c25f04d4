import { describe, expect, it, onTestFinished } from 'vitest';
import { platformsFor } from '../../../bin/server/platforms.js';
import { DAY } from '../../../src/base/clock.js';
import { DATABASES, useDatabase } from '../../support/databases.js';
import { startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { startBot } from '../../support/test-bot.js';

describe.each(DATABASES)('a single Slack workspace that uninstalls the app, on %s', (kind) => {
  const database = useDatabase(kind);

  async function uninstall({ isBotRunning = true } = {}) {
    const DATABASE_URL = await database.create();
    const { server, bot, adapter, command } = await startChat('slack', { environment: { DATABASE_URL } });
    const team = server.teamId();
    await command('solve', { input: 'sample' });
    server.tokens.clear();
    if (isBotRunning) {
      await server.event({ type: 'app_uninstalled' });
      await expect.poll(() => bot.store.teams.presentFor(`${team}:UBOT`)).toEqual([]);
    }
    await adapter.stop();
    await bot.close();

    /** Returns whether the workspace is still on record once Slack is ready, has failed, or is not set up. */
    async function isKeptAfterRestart(days: number, settings: Record<string, string> = {}) {
      const later = await startBot({
        environment: { DATABASE_URL, ...server.environment, ...settings },
        clock: () => Date.now() + days * DAY,
      });
      for (const platform of platformsFor(later.settings, later.bot, later.log)) {
        onTestFinished(() => platform.stop());
        void platform.run(later.log);
        await until(() => /Slack (is ready|rejected)|Could not reach/.test(later.logged.join()));
      }
      await later.bot.store.retention.review();
      return (await later.bot.store.teams.membershipsIn([team])).length > 0;
    }
    return { server, isKeptAfterRestart };
  }

  it('is erased on day 31 by a bot that restarted with the dead token', async () => {
    const { isKeptAfterRestart } = await uninstall();
    expect(await isKeptAfterRestart(29)).toBe(true);
    expect(await isKeptAfterRestart(31)).toBe(false);
  });

  it('is erased 30 days after the bot finds out, if it left while the bot was down', async () => {
    const { isKeptAfterRestart } = await uninstall({ isBotRunning: false });
    expect(await isKeptAfterRestart(31)).toBe(true);
    expect(await isKeptAfterRestart(62)).toBe(false);
  });

  it('is not taken for gone because a mistyped token is rejected', async () => {
    const { isKeptAfterRestart } = await uninstall({ isBotRunning: false });
    await isKeptAfterRestart(0, { SLACK_BOT_TOKEN: 'xoxb-typo' });
    expect(await isKeptAfterRestart(31, { SLACK_BOT_TOKEN: 'xoxb-typo' })).toBe(true);
  });

  it('is erased by a bot whose Slack settings were taken out', async () => {
    const { isKeptAfterRestart } = await uninstall();
    expect(await isKeptAfterRestart(31, { SLACK_BOT_TOKEN: '', SLACK_APP_TOKEN: '' })).toBe(false);
  });

  it('is erased by a bot that now serves another workspace', async () => {
    const { server, isKeptAfterRestart } = await uninstall();
    server.tokens.set('xoxb-away', 'away');
    expect(await isKeptAfterRestart(31, { SLACK_BOT_TOKEN: 'xoxb-away' })).toBe(false);
  });

  it('is kept if it installed the app again while the bot was down', async () => {
    const { server, isKeptAfterRestart } = await uninstall();
    server.tokens.set('xoxb-anew', 'home');
    expect(await isKeptAfterRestart(31, { SLACK_BOT_TOKEN: 'xoxb-anew' })).toBe(true);
  });

  it('is kept while Slack cannot say whether the token works', async () => {
    const { server, isKeptAfterRestart } = await uninstall();
    server.fail(/auth\.test/, { body: { ok: false, error: 'fatal_error' } });
    expect(await isKeptAfterRestart(31)).toBe(true);
  });
});
