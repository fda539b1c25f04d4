import { type Destination, DestinationLost } from '../../../src/base/destination.js';
import { withTimeout } from '../../../src/base/timeout.js';
import type { ChannelPoster } from '../../../src/chat/channel-poster.js';
import type { Reply } from '../../../src/chat/reply.js';
import { withButtonForDrawing } from '../../shared/buttons.js';
import { withoutUploads } from '../../shared/fallback.js';
import { errorName, hasError, postingAdvice } from '../errors.js';
import { messageKey } from '../files/message-files.js';
import { NOT_SHARED } from '../files/uploads.js';
import type { Workspace } from '../workspace.js';
import { deliver, sendText, type Target, UPLOAD_WAIT_MS } from './deliver.js';
import { FORMAT } from './render.js';

/** The message is still there, but the workspace's policy forbids editing it. */
const UNEDITABLE = ['cant_update_message', 'edit_window_closed'];

/** Stored as JSON, so later versions must still read it. */
interface Handle {
  readonly ts: string;
  /** Set if Slack refused the uploads, and the message was sent without them. */
  readonly uploadFix?: string;
  /** The picture is shown in place of the text drawing. */
  readonly hasPicture?: boolean;
}

export const readHandle = (handle: string): Handle => JSON.parse(handle);

export class SlackPoster implements ChannelPoster {
  constructor(
    private readonly workspace: Workspace,
    private readonly onRevoked: () => Promise<void>,
  ) {}

  post({ channel, thread }: Destination, reply: Reply, key: string, isUnasked = false): Promise<string> {
    return this.send(reply, { channel, thread, key, mayJoin: !isUnasked }).catch((error: unknown) =>
      this.throwAsLost(error, channel),
    );
  }

  /** Slack has no idempotency keys, so this reads the latest messages. That takes an optional scope. */
  async hasPosted({ channel, thread }: Destination, key: string): Promise<boolean> {
    const { conversations } = this.workspace.api.bestEffort;
    const reading = thread
      ? conversations.replies({ channel, ts: thread })
      : conversations.history({ channel });
    return reading.then(
      ({ messages = [] }) => messages.some(({ blocks }) => blocks?.[0]?.block_id === key),
      (error: unknown) => (errorName(error) ? false : Promise.reject(error)),
    );
  }

  async reword({ channel }: Destination, handle: string, reply: Reply): Promise<string> {
    const { ts, hasPicture, uploadFix } = readHandle(handle);
    const latest = this.workspace.latestReplies.get(messageKey(channel, ts));
    if (latest) latest.reply = reply;
    const isUnshared = hasPicture && (await this.workspace.files.hasLostFile(messageKey(channel, ts)));
    const fix = isUnshared ? NOT_SHARED : uploadFix;
    const displayed = hasPicture && !isUnshared ? withButtonForDrawing(reply) : reply;
    const shown = fix ? withoutUploads(displayed, FORMAT, fix) : displayed;
    await sendText(this.workspace, shown, { channel, replaces: ts }).catch(
      (error: unknown) => hasError(error, ...UNEDITABLE) || this.throwAsLost(error, channel),
    );
    return handle;
  }

  replace(destination: Destination, handle: string, reply: Reply): Promise<string> {
    const { channel, thread } = destination;
    return this.send(reply, { channel, thread, replaces: readHandle(handle).ts }).catch((error: unknown) =>
      hasError(error, ...UNEDITABLE)
        ? this.post(destination, reply, handle)
        : this.throwAsLost(error, channel),
    );
  }

  private async send(reply: Reply, target: Target): Promise<string> {
    const { ts, uploads } = await deliver(this.workspace, reply, { ...target, confirmsPicture: true });
    return JSON.stringify({ ts, ...(await withTimeout(uploads, UPLOAD_WAIT_MS)) } satisfies Handle);
  }

  /** Throws `DestinationLost` in place of an error that a retry cannot fix. */
  private async throwAsLost(error: unknown, channel: string): Promise<never> {
    if (hasError(error, 'account_inactive', 'token_revoked')) await this.onRevoked();
    const fix = postingAdvice(error, channel);
    if (!fix && !hasError(error, 'message_not_found')) throw error;
    throw new DestinationLost({ problem: 'I cannot post in this channel.', fix });
  }
}
