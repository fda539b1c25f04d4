import { join } from 'node:path';
import { format } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { platformsFor } from '../../bin/server/platforms.js';
import { serve } from './built-bot.js';
import { DiscordServer } from './discord-server.js';
import { until } from './loopback.js';
import { scratchFolder } from './scratch.js';
import { SlackServer } from './slack-server.js';
import { startBot } from './test-bot.js';

/** At a low priority, worker threads would get no time beside the other tests. */
const PRIORITY = { WORKER_PRIORITY: 'normal' };

/** Both platforms' servers, and a way to run the built bot against them as often as a test likes. */
export async function deploy(shared: Record<string, string> = {}) {
  const cwd = scratchFolder();
  const discord = await new DiscordServer().listen();
  const slack = await new SlackServer().listen();
  onTestFinished(async () => {
    await Promise.all([discord.close(), slack.close()]);
    expect([...discord.violations, ...slack.violations]).toEqual([]);
  });
  const environment = { ...PRIORITY, ...discord.environment, ...slack.environment, ...shared };
  return {
    cwd,
    environment,
    discord,
    slack,
    servers: [discord, slack],
    async start(own: Record<string, string> = {}) {
      const bot = await serve({ cwd, environment: { ...environment, ...own } });
      onTestFinished(() => bot.kill().then(() => {}));
      return bot;
    },
    /** The same platforms in the test's own process, which starts much faster but cannot be killed. */
    async startHere(own: Record<string, string> = {}) {
      const DATABASE_URL = join(cwd, 'data', 'markers.db');
      const { bot, settings, log, logged } = await startBot({
        environment: { DATABASE_URL, ...environment, ...own },
      });
      // An SDK may print past the bot's log, and a test for leaked tokens must see that too.
      for (const level of ['debug', 'info', 'log', 'warn', 'error'] as const)
        vi.spyOn(console, level).mockImplementation((...parts) => void logged.push(format(...parts)));
      const platforms = platformsFor(settings, bot, log);
      for (const platform of platforms) void platform.run(log);
      let stopping: Promise<void> | undefined;
      function stop() {
        stopping ??= bot
          .stop()
          .then(() => Promise.all(platforms.map((platform) => platform.stop())))
          .then(() => bot.close());
        return stopping;
      }
      onTestFinished(stop);
      const printed = () => logged.join('');
      const prints = (pattern: RegExp) =>
        until(() => pattern.exec(printed()), `a log line matching ${pattern}`);
      return { printed, prints, stop };
    },
  };
}
