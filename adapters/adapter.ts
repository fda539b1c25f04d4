import type { ChannelPoster } from '../src/chat/channel-poster.js';
import type { Handler } from '../src/chat/request.js';

/** The bot, as an adapter sees it. */
export interface Host {
  readonly handle: Handler;
  /** Gives the bot a way to post as this account. Called before the account's first request. */
  attach(bot: string, poster: ChannelPoster): void;
}

/** A connection to one platform. It turns events into requests for its host. */
export interface Adapter {
  readonly isConnected: boolean;
  /** Resolves if the platform turns the bot away for good, as when its token is revoked. */
  readonly lost: Promise<SettingError>;
  /** Takes no more requests. Replies to those in hand can still be sent. */
  stop(): Promise<void>;
}

/** A fault that trying again cannot mend. The message names the setting to fix. */
export class SettingError extends Error {}

/** One line of `markers doctor`. */
export interface Finding {
  readonly isHealthy: boolean;
  readonly text: string;
}
