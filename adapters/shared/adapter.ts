import type { Destination } from '../../src/base/destination.js';
import type { ChannelPoster } from '../../src/chat/channel-poster.js';
import type { Reply } from '../../src/chat/reply.js';
import type { Origin, RequestHandler } from '../../src/chat/request.js';
import type { Store } from '../../src/store/store.js';

/** The bot, as an adapter sees it. */
export interface BotApi {
  readonly handle: RequestHandler;
  readonly store: Pick<Store, 'teams' | 'retention' | 'installations' | 'sentReplies'>;
  /** Gives the bot a way to post as this account. Called before the account's first request. */
  registerPoster(bot: string, poster: ChannelPoster): void;
  unregisterPoster(bot: string): void;
  /** Introduces the bot at the first destination where it may post, once for each `key`: a team or a channel. */
  greet(destinations: readonly Destination[], key: string): Promise<void>;
  /** Ends those of a team's open rounds whose post the platform says is gone. */
  endDeletedRounds(
    team: string,
    isDeleted: (post: string, destination: Destination) => boolean,
  ): Promise<void>;
  /** The bot's home page, on a platform that has one. It uses only channels that the user can see. */
  homePage(origin: Origin, canSee: (channel: string) => Promise<boolean>): Promise<Reply>;
}

/** A connection to one platform. It turns events into requests for the bot. */
export interface Adapter {
  isConnected(): boolean;
  /** Resolves if the platform disconnects the bot permanently, as when its token is revoked. */
  readonly fatalError: Promise<SettingError>;
  /** Takes no more requests. Replies to those in progress can still be sent. */
  stop(): Promise<void>;
}

/** An error that a retry cannot fix. The message names the setting to fix. */
export class SettingError extends Error {}

/** One line of `markers doctor`. */
export interface Finding {
  readonly isHealthy: boolean;
  readonly text: string;
}

export const passed = (text: string): Finding => ({ isHealthy: true, text });
export const failed = (text: string): Finding => ({ isHealthy: false, text });
