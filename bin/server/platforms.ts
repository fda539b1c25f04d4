import { setTimeout as sleep } from 'node:timers/promises';
import { type Adapter, SettingError } from '../../adapters/shared/adapter.js';
import { MINUTE, SECOND } from '../../src/base/clock.js';
import type { Log } from '../../src/base/log.js';
import type { Bot } from './bot.js';
import type { Settings } from './settings.js';

/** Connects one platform's adapter, so that its failures do not affect the other platform. */
export class Platform {
  private adapter?: Adapter;

  constructor(
    readonly name: string,
    private readonly start: () => Promise<Adapter>,
  ) {}

  get isConnected(): boolean {
    return this.adapter?.isConnected() ?? false;
  }

  /** Connects, and reconnects after a failure. Resolves only if a setting is wrong, since no retry can fix that. */
  async run(log: Log): Promise<void> {
    // The wait grows long, because Discord resets a token that identifies 1,000 times in a day.
    for (let wait = SECOND; ; wait = Math.min(2 * wait, 5 * MINUTE)) {
      try {
        this.adapter = await this.start();
        throw await this.adapter.fatalError;
      } catch (err) {
        if (err instanceof SettingError) return log.error(err.message);
        log.warn({ err }, `Could not reach ${this.name}; trying again in ${wait / SECOND} s`);
        await sleep(wait);
      }
    }
  }

  async stop(): Promise<void> {
    await this.adapter?.stop();
  }
}

/**
 * A workspace that uninstalls the app takes the token with it, so after a restart Slack cannot be asked again.
 * A removal is recorded only once Slack has rejected the token, so with no token left, that record stands.
 */
function trustRecordedSlackRemovals({ store }: Bot): Promise<void> {
  return store.retention.checkPresenceWith('slack', async ({ team }) =>
    team.startsWith('slack:') && !(await store.installations.find(team)) ? false : undefined,
  );
}

/** An SDK is loaded only if its platform has credentials. */
export function platformsFor({ discord, slack }: Settings, bot: Bot, log: Log): Platform[] {
  const platforms: Platform[] = [];
  if (discord) {
    const start = async (): Promise<Adapter> =>
      (await import('../../adapters/discord/adapter.js')).startDiscord(discord, bot, log);
    platforms.push(new Platform('discord', start));
  }
  if (slack) {
    const start = async (): Promise<Adapter> => {
      const { startSlack } = await import('../../adapters/slack/adapter.js');
      return startSlack(slack, bot, log).catch(async (error: unknown) => {
        if (error instanceof SettingError) await trustRecordedSlackRemovals(bot);
        throw error;
      });
    };
    platforms.push(new Platform('slack', start));
  } else void trustRecordedSlackRemovals(bot);
  return platforms;
}
