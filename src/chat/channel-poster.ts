import type { Destination } from '../base/destination.js';
import type { Reply } from './reply.js';

/**
 * Messages that outlive a request, sent with the bot's own token because reply handles expire.
 * Each method gives the message's handle from then on, a string fit to be stored, and throws
 * `DestinationLost` if the message is deleted or the bot may not post there.
 */
export interface ChannelPoster {
  /**
   * Where the platform allows, posting again under the same key makes no second message. For a post
   * that nobody has just asked for, the bot does not enter a channel: someone may have removed it.
   */
  post(destination: Destination, reply: Reply, key: string, isUnasked?: boolean): Promise<string>;
  /** For a platform that ignores keys: looks for an earlier post with this key. False if the bot may not look. */
  hasPosted?(destination: Destination, key: string): Promise<boolean>;
  /** A small change of words. The files and the picture stay. */
  reword(destination: Destination, handle: string, reply: Reply): Promise<string>;
  /** New words, buttons, files and picture. Nothing of the old message stays. */
  replace(destination: Destination, handle: string, reply: Reply): Promise<string>;
}
