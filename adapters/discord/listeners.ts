import {
  type AutocompleteInteraction,
  type Client,
  GatewayDispatchEvents as Dispatch,
  Events,
  type GatewayDispatchPayload,
  Routes,
} from 'discord.js';
import { COMMANDS } from '../../commands/index.js';
import type { Log } from '../../src/base/log.js';
import type { BotApi } from '../shared/adapter.js';
import { type RepliesToMessage, ReplyTracker, type SentItem } from '../shared/reply-tracker.js';
import { type DiscordApi, discordId } from './api.js';
import { InteractionConversation } from './interaction-conversation.js';
import { MessageConversation } from './message-conversation.js';
import { MessageReader } from './messages.js';
import { DiscordPoster, messageIdOf } from './poster.js';
import { interactionRequest } from './requests.js';

const MAX_CHOICES = 25;

/** Offers values for the option that is being typed. */
async function autocomplete(interaction: AutocompleteInteraction): Promise<void> {
  const { options } = interaction;
  const { name, value: typed } = options.getFocused(true);
  const option = COMMANDS.find((command) => command.name === options.getSubcommand(false))?.options[name];
  const values = (option?.type === 'word' && option.suggest?.(typed)) || [];
  await interaction.respond(values.slice(0, MAX_CHOICES).map((value) => ({ name: value, value })));
}

export function listen(client: Client, api: DiscordApi, botApi: BotApi, log: Log): void {
  const poster = new DiscordPoster(api.bot);
  const messages = new MessageReader(client, api);
  const tracker = new ReplyTracker(botApi.store.sentReplies, log);
  const remove = ({ channel, id }: SentItem): Promise<unknown> =>
    api.bot.delete(Routes.channelMessage(channel, id));

  /** Without `ids`, the whole channel was deleted. */
  function onDeletion(guildId: string | undefined, channelId: string, ids?: readonly string[]): void {
    for (const id of ids ?? []) void tracker.removeReplies(discordId(id), remove);
    if (!guildId) return;
    const isDeleted = (post: string): boolean => ids?.includes(messageIdOf(post)) ?? true;
    botApi
      .endDeletedRounds(discordId(guildId), (post, { channel }) => channel === channelId && isDeleted(post))
      .catch((err: unknown) => log.warn({ err }, 'Could not look for a deleted round'));
  }

  client.on(Events.InteractionCreate, async (interaction) => {
    if (interaction.isAutocomplete())
      return autocomplete(interaction).catch((err) => log.debug({ err }, 'Could not autocomplete'));
    await botApi.handle(
      interactionRequest(interaction, api.downloader),
      new InteractionConversation(interaction),
    );
  });
  client.on(Events.MessageCreate, async (message) => {
    const request = messages.requestOf(message);
    if (!request) return;
    const answer = (record: RepliesToMessage): Promise<boolean> => {
      const conversation = new MessageConversation(message, poster, record);
      return botApi.handle(request, conversation).finally(() => conversation.finish());
    };
    await tracker.track(request, answer, remove);
  });
  // Deletions are read from raw events, because the SDK reports them only for channels that it has cached.
  client.on(Events.Raw, ({ t, d }: GatewayDispatchPayload) => {
    if (t === Dispatch.MessageDelete) onDeletion(d.guild_id, d.channel_id, [d.id]);
    if (t === Dispatch.MessageDeleteBulk) onDeletion(d.guild_id, d.channel_id, d.ids);
    if (t === Dispatch.ChannelDelete || t === Dispatch.ThreadDelete) onDeletion(d.guild_id, d.id);
  });
}
