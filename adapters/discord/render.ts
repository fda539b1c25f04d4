import {
  type APIActionRowComponent,
  type APIButtonComponent,
  type APIEmbed,
  type APILabelComponent,
  type APIModalInteractionResponseCallbackData,
  ButtonStyle,
  ComponentType,
  type RawFile,
  type RESTAPIAttachment,
  TextInputStyle,
} from 'discord.js';
import type { Button, Form, Picture, Reply, Span } from '../../src/chat/reply.js';
import { type Format, fitReply, plainSpan, withoutBackticks } from '../fit.js';

const FILES_FIELD = 'files';

export interface DiscordMessage {
  readonly body: {
    readonly content: string;
    readonly embeds: APIEmbed[];
    readonly components: APIActionRowComponent<APIButtonComponent>[];
    readonly attachments: RESTAPIAttachment[];
    readonly allowed_mentions: { readonly parse: [] };
  };
  readonly files: RawFile[];
}

const escapeText = (text: string): string => text.replace(/[\\*_~`|[\]<@#]|(?<=:)\/(?=\/)/g, '\\$&');

function renderSpan(span: Span): string {
  if (typeof span === 'string') return escapeText(span);
  if ('bold' in span) return `**${escapeText(span.bold)}**`;
  if ('code' in span) return `\`${withoutBackticks(span.code)}\``;
  if (!('moment' in span)) return escapeText(plainSpan(span));
  return `<t:${Math.floor(span.moment / 1000)}:R>`;
}

/** An embed takes the words that the content has no room for. It is too narrow for a drawing. */
const FORMAT: Format = {
  slots: [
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

/** Every message passes through here, so pings are off for all. Every field is given, so an edit leaves nothing stale. */
export function renderMessage(reply: Reply, picture?: Picture): DiscordMessage {
  const { texts, files } = fitReply(reply, FORMAT);
  const [content = '', description] = texts;
  const uploads: (RawFile & { alt?: string })[] = files.map(({ name, content: text }) => ({
    name,
    data: Buffer.from(text),
    contentType: 'text/plain',
  }));
  if (picture)
    uploads.push({ name: picture.name, data: picture.png, contentType: 'image/png', alt: picture.alt });
  return {
    body: {
      content,
      embeds: description ? [{ description }] : [],
      components: (reply.buttons ?? []).map((row) => ({
        type: ComponentType.ActionRow,
        components: row.map(renderButton),
      })),
      attachments: uploads.map(({ name, alt }, index) => ({
        id: String(index),
        filename: name,
        description: alt,
      })),
      allowed_mentions: { parse: [] },
    },
    files: uploads,
  };
}

export function renderForm({
  action,
  title,
  fields,
  takesFiles,
}: Form): APIModalInteractionResponseCallbackData {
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
      component: { type: ComponentType.FileUpload, custom_id: FILES_FIELD, required: false, max_values: 10 },
    });
  }
  return { custom_id: action, title, components };
}
