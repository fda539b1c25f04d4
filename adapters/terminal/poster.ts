import type { Board } from '../../src/chat/channel-poster.js';
import type { Screen } from './screen.js';

/** A terminal cannot edit what it has printed, so it prints what is new. */
export function boardOn(screen: Screen): Board {
  return {
    async post(_venue, reply, key): Promise<string> {
      screen.printReply(reply);
      return key;
    },
    reword: async (_venue, handle) => handle,
    async replace(_venue, handle, reply): Promise<string> {
      screen.printReply(reply);
      return handle;
    },
    async illustrate(_venue, handle, _reply, picture): Promise<string> {
      screen.printPicture(picture);
      return handle;
    },
  };
}
