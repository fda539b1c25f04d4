import { type Destination, DestinationLost } from '../../../src/base/destination.js';
import { withTimeout } from '../../../src/base/timeout.js';
import type { ChannelPoster } from '../../../src/chat/channel-poster.js';
import type { Reply } from '../../../src/chat/reply.js';
import { hasError } from '../api.js';
import { postingFix } from '../fixes.js';
import type { Workspace } from '../workspace.js';
import { deliver, type Handle, reword, type Target, UPLOAD_WAIT_MS } from './deliver.js';

/** The message is still there, but the workspace's policy forbids editing it. */
const UNEDITABLE = ['cant_update_message', 'edit_window_closed'];

export const readHandle = (handle: string): Handle => JSON.parse(handle);

export class SlackPoster implements ChannelPoster {
  constructor(
    private readonly workspace: Workspace,
    private readonly onRevoked: () => Promise<void>,
  ) {}

  post({ channel, thread }: Destination, reply: Reply, _key: string, isUnasked = false): Promise<string> {
    return this.send(reply, { channel, thread, mayJoin: !isUnasked }).catch((error: unknown) =>
      this.rethrow(error, channel),
    );
  }

  async reword({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    await reword(this.workspace, reply, channel, readHandle(handle)).catch(
      (error: unknown) => hasError(error, ...UNEDITABLE) || this.rethrow(error, channel),
    );
    return handle;
  }

  replace(destination: Destination, handle: string, reply: Reply): Promise<string> {
    const { channel, thread } = destination;
    return this.send(reply, { channel, thread, replaces: readHandle(handle).ts }).catch((error: unknown) =>
      hasError(error, ...UNEDITABLE) ? this.post(destination, reply, handle) : this.rethrow(error, channel),
    );
  }

  private async send(reply: Reply, target: Target): Promise<string> {
    const { id: ts, uploads } = await deliver(this.workspace, reply, { ...target, confirmsPicture: true });
    const result = await withTimeout(uploads, UPLOAD_WAIT_MS);
    return JSON.stringify({ ts, uploadFix: result?.fix, hasPicture: result?.hasPicture } satisfies Handle);
  }

  /** Throws `DestinationLost` in place of an error that a retry cannot fix. */
  private async rethrow(error: unknown, channel: string): Promise<never> {
    if (hasError(error, 'account_inactive', 'token_revoked')) await this.onRevoked();
    const fix = postingFix(error, channel);
    if (!fix && !hasError(error, 'message_not_found')) throw error;
    throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
  }
}
