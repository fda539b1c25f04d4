import { randomUUID } from 'node:crypto';
import { shownName } from '../../../src/base/words.js';
import { isDeleteAction } from '../../../src/chat/delivery/undo.js';
import { type Form, type Reply, say, withNote } from '../../../src/chat/reply.js';
import type { Audience, Conversation, PressedMessage } from '../../../src/chat/request.js';
import { withDeleteButton } from '../../shared/buttons.js';
import type { ReplyRecord } from '../../shared/edits.js';
import { sendWithFallbacks, withoutPicture } from '../../shared/fallback.js';
import { errorName } from '../api.js';
import { postingFix } from '../fixes.js';
import { messageKey } from '../messages/message-files.js';
import { deleteMessage } from '../messages/uploads.js';
import type { Event, Pressed } from '../payloads.js';
import type { Workspace } from '../workspace.js';
import { afterFailure, filesOf, keptFilesOf, picturesOf, share, unlessSlow } from './attachments.js';
import { SlackChannel } from './channel.js';
import type { OpenForm } from './open-form.js';
import { renderForm, renderMessage, type SlackMessage } from './render.js';
import { ResponseUrl } from './response-url.js';

const FILES_NOTE = 'The files are in your direct messages from me.';
const PICTURE_COMMENT = 'The picture for the answer that I just gave you.';

export class SlackConversation implements Conversation {
  readonly openForm?: (form: Form) => Promise<void>;
  readonly pressed?: PressedMessage;
  private readonly responseUrl: ResponseUrl;
  private readonly channel: SlackChannel;
  private audience: Audience = 'ephemeral';
  private footer?: Promise<string | undefined>;
  private hasShownProgress = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly event: Event & { readonly isDirect: boolean },
    private readonly record: ReplyRecord,
    private readonly submitted?: OpenForm,
  ) {
    const { address, triggerId } = event;
    const { channel, pressed } = address;
    this.responseUrl = new ResponseUrl(address.responseUrl);
    this.channel = new SlackChannel(workspace, channel, address.thread ?? address.parent);
    if (triggerId) this.openForm = (form) => this.openModal(form, triggerId);
    if (pressed)
      this.pressed = {
        id: `${channel}:${pressed.ts}`,
        actions: pressed.actions,
        delete: () => this.delete(pressed),
      };
  }

  /** Slack's acknowledgement says nothing of the audience, so the listener has already sent it. */
  async acknowledge(audience: Audience): Promise<void> {
    const { isPost, isDirect, address, userName } = this.event;
    this.audience = audience;
    // Nobody else sees a slash command, so its answer must say whose it is.
    if (audience === 'public' && !isPost && !isDirect)
      this.footer = this.workspace
        .recentNameOf(address.user)
        .then((name = userName) => name && `Asked by ${shownName(name)}.`);
  }

  /** It is shown only once, because a private notice cannot be edited and the response address has few uses. */
  async showProgress(text: string): Promise<void> {
    if (this.hasShownProgress) return;
    this.hasShownProgress = true;
    await this.whisper(renderMessage(say(text)));
  }

  async send(reply: Reply): Promise<void> {
    if (await this.submitted?.takes(reply)) return;
    if (reply.isTemporary) this.record.keepEarlier();
    await sendWithFallbacks(reply, (shown) => this.sendAsAsked(shown), {
      send: async (shown) => {
        const direct = await this.workspace.directChannelTo(this.event.address.user);
        await this.postIn(new SlackChannel(this.workspace, direct), shown);
      },
      excuse: (err) => {
        this.workspace.log.warn({ err }, 'Could not reply where asked, so trying a direct message');
        return `I could not answer where you asked. ${postingFix(err, this.channel.id) ?? ''}`.trim();
      },
    });
  }

  private async sendAsAsked(reply: Reply): Promise<void> {
    const { audience, channel, responseUrl, event } = this;
    // A direct message or a button on the Home tab has no response address, and its answer is private anyway.
    if (event.isDirect && !event.address.responseUrl) return this.postIn(channel, reply);
    if (reply.isEphemeral || audience === 'private' || audience === 'ephemeral')
      return this.sendApart(reply, (shown, tag) => this.whisper(renderMessage(shown, { tag })));
    if (audience === 'in place') return this.replacePressed(reply);
    const respondPublicly = async (shown: Reply, tag: string): Promise<void> =>
      responseUrl.post({
        ...renderMessage(withDeleteButton(shown), { tag, footer: await this.footer }),
        response_type: 'in_channel',
        replace_original: false,
        thread_ts: channel.thread,
      });
    await sendWithFallbacks(reply, (shown) => this.postIn(channel, shown), {
      send: (shown) => this.sendApart(shown, respondPublicly),
      excuse: (error) =>
        responseUrl.isUsable
          ? `I cannot post here myself, so a picture or file goes by direct message. ${postingFix(error, channel.id) ?? ''}`.trim()
          : undefined,
    });
  }

  private async postIn(channel: SlackChannel, reply: Reply): Promise<void> {
    const { footer, record } = this;
    const earlier = record.reuse(channel.id);
    const replaced = earlier && (await channel.write(reply, { ts: earlier }).catch(() => undefined));
    const { ts, uploads } = replaced || (await channel.write(reply, { footer }));
    record.sent.push({ channel: channel.id, id: ts });
    await uploads;
  }

  private async replacePressed(reply: Reply): Promise<void> {
    const { pressed, isEphemeral } = this.event.address;
    const update = (message: SlackMessage): Promise<void> =>
      this.responseUrl.post({ ...message, replace_original: true });
    if (!pressed || pressed.tag || isEphemeral) {
      const show = (shown: Reply, tag: string): Promise<void> =>
        update(renderMessage(isEphemeral ? shown : withDeleteButton(shown), { tag }));
      return this.sendApart(reply, show, pressed && (pressed.tag ?? pressed.ts));
    }
    const { uploads } = await this.channel.write(reply, { ts: pressed.ts, update });
    await unlessSlow(uploads);
  }

  /**
   * Shows a message that cannot have files beside it, and sends those by direct message. Slack does not give
   * such a message's timestamp, so it carries a tag by which its picture is found again.
   */
  private async sendApart(
    reply: Reply,
    show: (reply: Reply, tag: string) => Promise<void>,
    replacedTag?: string,
  ): Promise<void> {
    const { workspace } = this;
    const tag = replacedTag ?? randomUUID();
    const sent = filesOf(reply).length > 0 ? withNote(reply, FILES_NOTE) : reply;
    const [files, pictures] = [filesOf(sent), picturesOf(reply)];
    const needsDirect = files.length + pictures.length > 0;
    const direct = needsDirect
      ? workspace.directChannelTo(this.event.address.user, 'once')
      : Promise.resolve('');
    // The files go first, because the text cannot be corrected and must claim none that were not sent.
    const sharingFiles = share(
      workspace,
      files,
      direct.then((channel) => ({ channel })),
    );
    const showing = sharingFiles.then((outcome) =>
      show(afterFailure(reply, outcome, { shared: [] }) ?? sent, tag),
    );
    const place = Promise.all([direct, showing]).then(([channel]) => ({ channel, comment: PICTURE_COMMENT }));
    const sharingPicture = share(workspace, pictures, place);
    await showing;
    const sharing = Promise.all([sharingFiles, sharingPicture]).then((each) =>
      each.flatMap(({ shared }) => shared),
    );
    const manner = { isNew: !replacedTag, kept: keptFilesOf(reply) };
    await workspace.files.replace(messageKey(this.channel.id, tag), sharing, manner);
    for (const { id } of await sharing) this.record.sent.push({ channel: await direct, id, isFile: true });
    const { fix } = await sharingPicture;
    // The answer is up by now, and failing would have it sent twice.
    if (fix)
      await this.whisper(renderMessage(withoutPicture({ paragraphs: [] }, fix))).catch((err: unknown) =>
        workspace.log.warn({ err }, 'Could not say that an upload failed'),
      );
  }

  private async whisper(message: SlackMessage): Promise<void> {
    // It does not go under `parent`, because Slack hides a private message in a thread that has no replies yet.
    const { channel, user, thread: thread_ts } = this.event.address;
    if (this.responseUrl.isUsable) {
      try {
        return await this.responseUrl.post({
          ...message,
          response_type: 'ephemeral',
          replace_original: false,
          thread_ts,
        });
      } catch (err) {
        this.workspace.log.debug({ err }, 'The response address failed');
      }
    }
    await this.workspace.api.patient.chat.postEphemeral({ ...message, channel, user, thread_ts });
  }

  private async delete({ ts, tag }: Pressed): Promise<void> {
    const { workspace, channel } = this;
    // A tagged message came through a response address, and the bot's token may not reach it.
    await (tag
      ? this.responseUrl.post({ delete_original: true })
      : deleteMessage(workspace.api, channel.id, ts));
    await workspace.files.deleteAll(messageKey(channel.id, tag ?? ts));
  }

  private async openModal(form: Form, trigger_id: string): Promise<void> {
    const { address } = this.event;
    // The metadata is too small for every button of a message.
    const pressed = address.pressed && {
      ...address.pressed,
      actions: address.pressed.actions.filter(isDeleteAction),
    };
    const metadata = JSON.stringify({ ...address, pressed });
    const open = (shown: Form): Promise<unknown> =>
      this.workspace.api.patient.views.open({ trigger_id, view: renderForm(shown, metadata) });
    // A file input needs files:read, but pasting does not.
    await open(form).catch((error: unknown) =>
      errorName(error) === 'missing_scope' ? open({ ...form, takesFiles: false }) : Promise.reject(error),
    );
  }
}
