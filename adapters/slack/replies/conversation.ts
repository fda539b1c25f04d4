import { randomUUID } from 'node:crypto';
import { SECOND } from '../../../src/base/clock.js';
import { withTimeout } from '../../../src/base/timeout.js';
import { shownName } from '../../../src/base/words.js';
import { isDeleteAction } from '../../../src/chat/delivery/delete-button.js';
import { type Form, type Reply, say, withNote } from '../../../src/chat/reply.js';
import type { Audience, Conversation, PressedMessage } from '../../../src/chat/request.js';
import { withoutDeleteButton } from '../../shared/buttons.js';
import { withoutPicture } from '../../shared/fallback.js';
import type { RepliesToMessage } from '../../shared/reply-tracker.js';
import { hasError, postingAdvice } from '../errors.js';
import { messageKey } from '../files/message-files.js';
import { deleteMessage } from '../files/uploads.js';
import type { Pressed, SlackInput } from '../payloads.js';
import type { Workspace } from '../workspace.js';
import { filesOf, picturesOf, uploadAll, withFailures } from './attachments.js';
import { deliver, type Target, UPLOAD_WAIT_MS } from './deliver.js';
import { renderForm, renderMessage, type SlackMessage } from './render.js';
import { ResponseUrl } from './response-url.js';
import type { SubmittedForm } from './submitted-form.js';

const FILES_NOTE = 'The files are in your direct messages from me.';
const PICTURE_COMMENT = 'The picture for the answer that I just gave you.';

type SendText = (message: SlackMessage) => Promise<void>;

/** Chooses where each reply to one request goes. */
export class SlackConversation implements Conversation {
  readonly openForm?: (form: Form) => Promise<void>;
  readonly pressed?: PressedMessage;
  private readonly responseUrl: ResponseUrl;
  private audience: Audience = 'ephemeral';
  private hasShownProgress = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly event: SlackInput,
    private readonly record: RepliesToMessage,
    private readonly form?: SubmittedForm,
  ) {
    const { address, triggerId } = event;
    const { channel, pressed, responseUrl } = address;
    this.responseUrl = new ResponseUrl(responseUrl);
    if (triggerId) this.openForm = (form) => this.openModal(form, triggerId);
    if (pressed)
      this.pressed = { ...pressed, id: `${channel}:${pressed.ts}`, delete: () => this.delete(pressed) };
  }

  /** Slack's acknowledgement does not decide who sees the reply, so the listener has sent it already. */
  async acknowledge(audience: Audience): Promise<void> {
    this.audience = audience;
  }

  /** Shows it only once, because an ephemeral message cannot be edited and a response URL has few uses. */
  async showProgress(text: string): Promise<void> {
    if (this.hasShownProgress) return;
    this.hasShownProgress = true;
    await this.sendEphemeral(renderMessage(say(text)));
  }

  async send(reply: Reply): Promise<void> {
    const { user, channel, isHome } = this.event.address;
    if (await this.form?.showRefusal(reply)) return;
    if (reply.isReceipt && !isHome) return;
    if (reply.isTemporary) this.record.keepEarlier();
    try {
      await this.sendAsAsked(reply);
    } catch (err) {
      this.workspace.log.warn({ err }, 'Could not reply where asked, so trying a direct message');
      const note = `I could not answer where you asked. ${postingAdvice(err, channel) ?? ''}`.trim();
      await this.post(withNote(reply, note), await this.workspace.directChannelTo(user));
    }
  }

  private async sendAsAsked(reply: Reply): Promise<void> {
    const { audience, responseUrl } = this;
    const { address, isDirect } = this.event;
    const { channel, parent, thread = parent } = address;
    // A direct message or a Home tab button has no response URL, and its answer is private anyway.
    if (isDirect && !address.responseUrl) return this.post(reply, channel, thread);
    if (reply.isEphemeral || audience === 'private' || audience === 'ephemeral')
      return this.sendWithFilesByDm(withoutDeleteButton(reply), (text) => this.sendEphemeral(text));
    if (audience === 'in place') return this.replacePressed(reply);
    try {
      await this.post(reply, channel, thread);
    } catch (error) {
      if (!responseUrl.isUsable) throw error;
      const note = `I cannot post here myself, so a picture or file goes by direct message. ${postingAdvice(error, channel) ?? ''}`;
      const send: SendText = (text) => responseUrl.send(text, 'in_channel', thread);
      await this.sendWithFilesByDm(withNote(reply, note.trim()), send, { footer: this.footerFor(reply) });
    }
  }

  /** Nobody else sees a slash command, so its public answer says who asked. */
  private async footerFor({ picture }: Reply): Promise<string | undefined> {
    const { isMessage, isDirect, address, userName } = this.event;
    if (this.audience !== 'public' || isMessage || isDirect) return undefined;
    // Wait for the name only if there is a picture, whose upload is slower anyway.
    const name = (await this.workspace.recentNameOf(address.user, picture ? SECOND : 0)) ?? userName;
    return name && `Asked by ${shownName(name)}.`;
  }

  /** If the request is an edited message, this replaces the earlier reply. */
  private async post(reply: Reply, channel: string, thread?: string): Promise<void> {
    const { workspace, record } = this;
    const footer = this.footerFor(reply);
    const replaces = record.takeEarlierId(channel);
    const edited =
      replaces && (await deliver(workspace, reply, { channel, thread, replaces }).catch(() => {}));
    const { ts, uploads } =
      edited || (await deliver(workspace, reply, { channel, thread, footer, mayJoin: true }));
    record.sent.push({ channel, id: ts });
    await uploads;
  }

  /** Uses the response URL, because `chat.update` has a low rate limit. */
  private async replacePressed(reply: Reply): Promise<void> {
    const { channel, thread, pressed, isEphemeral } = this.event.address;
    const send: SendText = (text) => this.responseUrl.post({ ...text, replace_original: true });
    const replaces = pressed?.tag ?? pressed?.ts;
    if (!pressed || pressed.tag || isEphemeral)
      return this.sendWithFilesByDm(isEphemeral ? withoutDeleteButton(reply) : reply, send, { replaces });
    const { uploads } = await deliver(this.workspace, reply, { channel, thread, replaces, send });
    await withTimeout(uploads, UPLOAD_WAIT_MS);
  }

  /** For a message that can have no files beside it. Slack gives no timestamp for one, so it is known by a tag. */
  private async sendWithFilesByDm(
    reply: Reply,
    send: SendText,
    { replaces, footer }: Pick<Target, 'replaces' | 'footer'> = {},
  ): Promise<void> {
    const { workspace } = this;
    const { user, channel } = this.event.address;
    const noted = filesOf(reply).length > 0 ? withNote(reply, FILES_NOTE) : reply;
    const [files, pictures] = [filesOf(noted), picturesOf(reply)];
    const direct =
      files.length + pictures.length > 0 ? workspace.directChannelTo(user, 'once') : Promise.resolve(channel);
    const location = direct.then((id) => ({ channel: id }));

    // This text cannot be corrected later, so its files go first, and it mentions only those that arrived.
    const filesResult = await uploadAll(workspace, files, location);
    const shown = withFailures(reply, filesResult, { files: [] }) ?? noted;
    const tag = replaces ?? randomUUID();
    const key = messageKey(channel, tag);
    const sending = workspace.editLocks.runExclusive(key, async () =>
      send(renderMessage(shown, { footer: await footer, tag })),
    );
    const afterText = sending.then(() => location);
    const results = Promise.all([filesResult, uploadAll(workspace, pictures, afterText, PICTURE_COMMENT)]);
    await sending;

    const tracking = workspace.files.replace(key, results, replaces ? reply : undefined);
    const [, picture] = await results;
    for (const { id } of [...filesResult.files, ...picture.files])
      this.record.sent.push({ channel, id, isFile: true });
    // The message is shown by now, so an error here would only get it sent twice.
    if (picture.fix)
      await this.sendEphemeral(renderMessage(withoutPicture({ paragraphs: [] }, picture.fix))).catch(
        (err: unknown) => workspace.log.warn({ err }, 'Could not report a failed upload'),
      );
    await tracking;
  }

  private async sendEphemeral(message: SlackMessage): Promise<void> {
    // It does not go under `parent`, because Slack hides an ephemeral message in a thread with no replies.
    const { channel, user, thread } = this.event.address;
    try {
      if (this.responseUrl.isUsable) return await this.responseUrl.send(message, 'ephemeral', thread);
    } catch (err) {
      this.workspace.log.debug({ err }, 'The response URL failed');
    }
    await this.workspace.api.retrying.chat.postEphemeral({ ...message, channel, user, thread_ts: thread });
  }

  private async delete({ ts, tag }: Pressed): Promise<void> {
    const { api, files } = this.workspace;
    const { channel } = this.event.address;
    // A tagged message was sent through a response URL, so the bot's token may not reach it.
    await (tag ? this.responseUrl.post({ delete_original: true }) : deleteMessage(api, channel, ts));
    await files.deleteAll(channel, tag ?? ts);
  }

  private async openModal(form: Form, trigger_id: string): Promise<void> {
    const { pressed, ...address } = this.event.address;
    // The metadata is too small for every button of a message.
    const actions = pressed?.actions.filter(isDeleteAction);
    const metadata = JSON.stringify({ ...address, pressed: pressed && { ...pressed, actions } });
    const open = (shown: Form): Promise<unknown> =>
      this.workspace.api.retrying.views.open({ trigger_id, view: renderForm(shown, metadata) });
    // A file input needs files:read, but pasting does not.
    await open(form).catch((error: unknown) =>
      hasError(error, 'missing_scope') ? open({ ...form, takesFiles: false }) : Promise.reject(error),
    );
  }
}
