import {
  ComponentType,
  InteractionResponseType,
  MessageFlags,
  type REST,
  RESTJSONErrorCodes,
  type RepliableInteraction,
  Routes,
} from 'discord.js';
import { Refusal } from '../../src/base/refusal.js';
import { type Form, type Reply, say } from '../../src/chat/reply.js';
import type { Audience, Conversation, PressedMessage } from '../../src/chat/request.js';
import { withoutDeleteButton } from '../shared/buttons.js';
import { hasCode, QUICK_REPLY_MS } from './api.js';
import { type DiscordMessage, renderForm, renderMessage } from './render.js';
import { isAloneWithBot } from './requests.js';
import { postingAdvice, sendWithFallback } from './send-errors.js';

const { ChannelMessageWithSource, DeferredChannelMessageWithSource, DeferredMessageUpdate, UpdateMessage } =
  InteractionResponseType;

/** The first response is due in 3 s. Its uploads get half of that, which leaves time to respond without them. */
const UPLOAD_TIMEOUT_MS = 1500;

/**
 * Answers a slash command, a message command, a button or a form. A quick reply is the first
 * response itself, which takes one call. A slow one is deferred, and then fills the placeholder.
 */
export class InteractionConversation implements Conversation {
  readonly openForm?: (form: Form) => Promise<void>;
  readonly pressed?: PressedMessage;
  private readonly rest: REST;
  private readonly receivedAt = performance.now();
  private audience: Audience = 'ephemeral';
  /** Who sees the first response. It differs from `audience` if the first reply is for the asker alone. */
  private firstAudience: Audience = 'ephemeral';
  private deferTimer?: NodeJS.Timeout;
  /** A first response that stands in for the reply, until an edit fills it. */
  private deferral?: Promise<void>;
  private hasReplied = false;

  constructor(private readonly interaction: RepliableInteraction) {
    this.rest = interaction.client.rest;
    if (!interaction.isModalSubmit())
      this.openForm = async (form) => void (await interaction.showModal(renderForm(form)));
    const message = interaction.isCommand() ? null : interaction.message;
    if (!message) return;
    const rows = message.components.filter((row) => row.type === ComponentType.ActionRow);
    const actions = rows.flatMap((row) => row.components.flatMap(({ customId }) => customId ?? []));
    this.pressed = { id: message.id, actions, delete: () => this.deletePressed() };
  }

  async acknowledge(audience: Audience): Promise<void> {
    if (this.deferral) return;
    this.audience = audience === 'in place' && !this.pressed ? 'ephemeral' : audience;
    this.firstAudience = this.audience;
    // If deferring fails, sending the reply reports it.
    this.deferTimer = setTimeout(() => this.defer().catch(() => {}), this.timeLeftOf(QUICK_REPLY_MS));
  }

  async showProgress(text: string): Promise<void> {
    if (!this.hasReplied && this.audience !== 'in place') await this.fillPlaceholder(say(text));
  }

  async send(reply: Reply): Promise<void> {
    clearTimeout(this.deferTimer);
    try {
      if (reply.isReceipt) await this.leaveOut(reply);
      else if (this.hasReplied) await this.followUp(reply);
      else if (this.deferral) await this.sendDeferred(reply);
      else await this.sendAtOnce(reply);
    } catch (error) {
      const fix = postingAdvice(error);
      throw fix ? new Refusal({ problem: 'Discord refused my reply.', fix }) : error;
    }
    this.hasReplied = true;
  }

  /** Discord demands a response. Only for a button can it be one that shows nothing. */
  private async leaveOut(receipt: Reply): Promise<void> {
    if (this.hasReplied) return;
    if (this.pressed && !this.deferral) this.firstAudience = 'in place';
    await this.defer();
    if (this.firstAudience !== 'in place')
      await this.rest.delete(this.original, { auth: false }).catch(() => this.fillPlaceholder(receipt));
  }

  private async sendAtOnce(reply: Reply): Promise<void> {
    if (this.isPrivateNote(reply)) this.firstAudience = 'ephemeral';
    const type = this.firstAudience === 'in place' ? UpdateMessage : ChannelMessageWithSource;
    await sendWithFallback(this.forAudience(reply), async (message) => {
      if (this.deferral) return this.editOriginal(message);
      if (message.files.length === 0) return this.respond(type, message);
      const signal = AbortSignal.timeout(this.timeLeftOf(UPLOAD_TIMEOUT_MS));
      await this.respond(type, message, signal).catch((error: unknown) => {
        if (!signal.aborted) throw error;
        // The text goes first. The buttons come with the uploads, or this edit could undo a tap on one.
        const text = renderMessage({ paragraphs: reply.paragraphs });
        if (text.files.length === 0) this.deferral = this.respond(type, text);
        return this.editOriginal(message);
      });
    });
  }

  private async sendDeferred(reply: Reply): Promise<void> {
    if (!this.isPrivateNote(reply)) return this.fillPlaceholder(reply);
    await this.defer();
    if (this.firstAudience === 'in place') return this.followUp(reply);
    // A public placeholder cannot turn private, and a first follow-up would only fill it.
    await this.fillPlaceholder(say('I have answered privately.'));
    await this.followUp(reply);
    // If this fails, the placeholder stays, and its words are still true.
    await this.rest.delete(this.original, { auth: false }).catch(() => {});
  }

  /** Whether the reply is only for the asker, though others would see the first response. */
  private isPrivateNote({ isEphemeral = false }: Reply): boolean {
    const isPublic = this.firstAudience === 'public' && !isAloneWithBot(this.interaction);
    return isEphemeral && (isPublic || this.firstAudience === 'in place');
  }

  private get isEphemeral(): boolean {
    return this.firstAudience === 'private' || this.firstAudience === 'ephemeral';
  }

  private forAudience(reply: Reply): Reply {
    return this.isEphemeral ? withoutDeleteButton(reply) : reply;
  }

  private async fillPlaceholder(reply: Reply): Promise<void> {
    await sendWithFallback(this.forAudience(reply), (message) => this.editOriginal(message));
  }

  private async followUp(reply: Reply): Promise<void> {
    const flags = reply.isEphemeral || this.audience !== 'public' ? MessageFlags.Ephemeral : undefined;
    const route = Routes.webhook(this.interaction.applicationId, this.interaction.token);
    const query = new URLSearchParams({ wait: 'true' });
    await sendWithFallback(flags ? withoutDeleteButton(reply) : reply, ({ body, files }) =>
      this.rest.post(route, { body: { ...body, flags }, files, query, auth: false }),
    );
  }

  /** The interaction's own token can delete the message even where the bot is not in the server. */
  private async deletePressed(): Promise<void> {
    this.firstAudience = 'in place';
    await this.defer();
    await this.rest.delete(this.original, { auth: false }).catch((error: unknown) => {
      if (!hasCode(error, RESTJSONErrorCodes.UnknownMessage)) throw error;
    });
  }

  private defer(): Promise<void> {
    this.deferral ??= this.respond(
      this.firstAudience === 'in place' ? DeferredMessageUpdate : DeferredChannelMessageWithSource,
    );
    return this.deferral;
  }

  private async respond(
    type: InteractionResponseType,
    message?: DiscordMessage,
    signal?: AbortSignal,
  ): Promise<void> {
    const data = { ...message?.body, ...(this.isEphemeral && { flags: MessageFlags.Ephemeral }) };
    const route = Routes.interactionCallback(this.interaction.id, this.interaction.token);
    try {
      await this.rest.post(route, { body: { type, data }, files: message?.files, signal, auth: false });
    } catch (error) {
      // An earlier try may have succeeded, though it timed out or got a 5xx.
      if (!hasCode(error, RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged)) throw error;
    }
  }

  private async editOriginal({ body, files }: DiscordMessage): Promise<void> {
    await this.defer();
    await this.rest.patch(this.original, { body, files, auth: false });
  }

  private get original(): `/${string}` {
    return Routes.webhookMessage(this.interaction.applicationId, this.interaction.token);
  }

  private timeLeftOf(milliseconds: number): number {
    return Math.max(0, Math.ceil(this.receivedAt + milliseconds - performance.now()));
  }
}
