import {
  type APIButtonComponent,
  type APILabelComponent,
  type APIModalInteractionResponseCallbackData as APIModal,
  type APIStringSelectComponent,
  ButtonStyle,
  ComponentType,
  type RawFile,
  type RESTPostAPIChannelMessageJSONBody,
  TextInputStyle,
} from 'discord.js';
import { type Button, type Form, type Menu, pingsIn, type Reply, type Span } from '../../src/chat/reply.js';
import { withButtonForDrawing, withDeleteButton } from '../shared/buttons.js';
import { type Format, fitReply, withoutBackticks } from '../shared/fit.js';

export interface DiscordMessage {
  readonly body: RESTPostAPIChannelMessageJSONBody;
  readonly files: RawFile[];
}

export const withoutPlatformPrefix = (user: string): string => user.replace(/\D/g, '');
const mentionOf = (user: string): string => `<@${withoutPlatformPrefix(user)}>`;
const escapeText = (text: string): string => text.replace(/[\\*_~`|[\]<@#]|(?<=:)\/(?=\/)/g, '\\$&');

function renderSpan(span: Span): string {
  if (typeof span === 'string') return escapeText(span);
  if ('bold' in span) return `**${escapeText(span.bold)}**`;
  if ('code' in span) return `\`${withoutBackticks(span.code)}\``;
  if ('link' in span) return `[${escapeText(span.label)}](<${span.link}>)`;
  if ('ping' in span) return mentionOf(span.ping);
  return `<t:${Math.floor(span.moment / 1000)}:R>`;
}

/** Text over 2000 characters continues in an embed, which is too narrow for a drawing. */
export const FORMAT: Format = {
  textAreas: [
    { size: 2000, takesBlocks: true },
    { size: 4096, takesBlocks: false },
  ],
  line: ({ spans }) => spans.map(renderSpan).join('').replace(/^[>-]/, '\\$&'),
  block: (text) => `\`\`\`\n${withoutBackticks(text)}\n\`\`\``,
};

function renderButton({ label, action, isPrimary, isDisabled }: Button): APIButtonComponent {
  const style = isPrimary ? ButtonStyle.Primary : ButtonStyle.Secondary;
  return { type: ComponentType.Button, label, custom_id: action, style, disabled: isDisabled ?? false };
}

function renderMenu({ placeholder, options }: Menu, index: number): APIStringSelectComponent {
  const choices = options.map(({ label, action }) => ({ label, value: action }));
  return { type: ComponentType.StringSelect, custom_id: `menu-${index}`, placeholder, options: choices };
}

/** Every message passes through here, so only `ping` spans can notify. Every field is given, so an edit leaves nothing stale. */
export function renderMessage(
  given: Reply,
  { mayPing = false, hasPicture = given.picture !== undefined } = {},
): DiscordMessage {
  const reply = withDeleteButton(hasPicture ? withButtonForDrawing(given) : given);
  const { picture, menus = [], buttons = [] } = reply;
  const { texts, files } = fitReply(reply, FORMAT);
  const [content = '', description] = texts;
  // Only a mention in the content notifies. It cannot hold 100, so Discord's limit needs no check.
  const users = (mayPing ? pingsIn(reply) : [])
    .filter((user) => content.includes(mentionOf(user)))
    .map(withoutPlatformPrefix);
  const uploads: (RawFile & { alt?: string })[] = files.map(({ name, content: data }) => ({
    name,
    data: Buffer.from(data),
    contentType: typeof data === 'string' ? 'text/plain' : 'application/octet-stream',
  }));
  if (picture)
    uploads.push({ name: picture.name, data: picture.png, contentType: 'image/png', alt: picture.alt });
  const rows = [
    ...menus.map((menu, index) => [renderMenu(menu, index)]),
    ...buttons.map((row) => row.map(renderButton)),
  ];
  return {
    body: {
      content,
      embeds: description ? [{ description }] : [],
      components: rows.map((components) => ({ type: ComponentType.ActionRow, components })),
      attachments: uploads.map(({ name, alt }, id) => ({ id: String(id), filename: name, description: alt })),
      allowed_mentions: { parse: [], ...(users.length > 0 && { users }) },
    },
    files: uploads,
  };
}

export function renderForm({ action, title, fields, takesFiles }: Form): APIModal {
  const components = fields.map(
    ({ name, label, example, value, isLong, isRequired }): APILabelComponent => ({
      type: ComponentType.Label,
      label,
      component: {
        type: ComponentType.TextInput,
        custom_id: name,
        style: isLong ? TextInputStyle.Paragraph : TextInputStyle.Short,
        required: isRequired ?? false,
        placeholder: example,
        value,
      },
    }),
  );
  if (takesFiles) {
    components.push({
      type: ComponentType.Label,
      label: 'Or upload files',
      component: { type: ComponentType.FileUpload, custom_id: 'files', required: false, max_values: 10 },
    });
  }
  return { custom_id: action, title, components };
}
