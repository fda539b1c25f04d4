import { type Destination, DestinationLost } from '../../../src/base/destination.js';
import type { ChannelPoster } from '../../../src/chat/channel-poster.js';
import type { Reply } from '../../../src/chat/reply.js';
import { withDrawingBehindButton } from '../../shared/buttons.js';
import { withoutUploads } from '../../shared/fallback.js';
import { errorName } from '../api.js';
import { postingFix } from '../fixes.js';
import type { Workspace } from '../workspace.js';
import { unlessSlow } from './attachments.js';
import { type Manner, SlackChannel } from './channel.js';
import { FORMAT } from './render.js';

/** The message is still there, but a workspace's policy has frozen it. */
const isFrozen = (error: unknown): boolean =>
  ['cant_update_message', 'edit_window_closed'].includes(errorName(error) ?? '');

const REVOKED = ['account_inactive', 'token_revoked'];

/** Stored as JSON, so later versions must still read it. */
interface Handle {
  readonly ts: string;
  /** Set where Slack refused the uploads, and the message went without. */
  readonly uploadFix?: string;
  /** The picture has taken the place of the text drawing. */
  readonly hasPicture?: boolean;
}

const readHandle = (handle: string): Handle => JSON.parse(handle);
export const timestampOf = (handle: string): string => readHandle(handle).ts;

/** A round's next step waits for this one, so it does not wait for a slow upload. */
async function write(channel: SlackChannel, reply: Reply, manner: Manner): Promise<Handle> {
  const { ts, uploads } = await channel.write(reply, manner);
  const outcome = await unlessSlow(uploads);
  return { ts, uploadFix: outcome?.fix, hasPicture: outcome?.hasPicture };
}

export class SlackPoster implements ChannelPoster {
  constructor(
    private readonly workspace: Workspace,
    private readonly onRevoked: () => Promise<void>,
  ) {}

  post(destination: Destination, reply: Reply, _key: string, isUnasked = false): Promise<string> {
    return this.within(destination, (channel) => write(channel, reply, { mayJoin: !isUnasked }));
  }

  reword(destination: Destination, stored: string, reply: Reply): Promise<string> {
    const handle = readHandle(stored);
    return this.within(destination, async (channel) => {
      const worded = handle.hasPicture ? withDrawingBehindButton(reply) : reply;
      const shown = handle.uploadFix ? withoutUploads(worded, FORMAT, handle.uploadFix) : worded;
      await channel
        .reword(handle.ts, shown)
        .catch((error: unknown) => isFrozen(error) || Promise.reject(error));
      return handle;
    });
  }

  replace(destination: Destination, handle: string, reply: Reply): Promise<string> {
    return this.within(destination, (channel) =>
      write(channel, reply, { ts: timestampOf(handle) }).catch((error: unknown) =>
        isFrozen(error) ? write(channel, reply, {}) : Promise.reject(error),
      ),
    );
  }

  private async within(
    { channel, thread }: Destination,
    act: (channel: SlackChannel) => Promise<Handle>,
  ): Promise<string> {
    try {
      return JSON.stringify(await act(new SlackChannel(this.workspace, channel, thread)));
    } catch (error) {
      if (REVOKED.includes(errorName(error) ?? '')) await this.onRevoked();
      const fix = postingFix(error, channel);
      if (!fix && errorName(error) !== 'message_not_found') throw error;
      throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
    }
  }
}
