import type { types } from '@slack/bolt';
import type { Button, Form, Reply, ReplyFile, Span } from '../../src/chat/reply.js';
import { printable } from '../../src/words.js';
import { type Format, fitReply, plainSpan, plainText, withoutBackticks } from '../fit.js';

export interface SlackMessage {
  /** Shown in notifications only. */
  readonly text: string;
  readonly blocks: types.KnownBlock[];
}

export interface SlackImage {
  readonly fileId: string;
  readonly alt: string;
}

const escapeEntities = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Slack's markup has no escape. A zero-width space on each side keeps a mark from opening or closing a style. */
const escapeText = (text: string): string =>
  escapeEntities(withoutBackticks(text)).replace(/[*~]|(?<![a-z])_|_(?![a-z])/gi, '\u200b$&\u200b');

function renderSpan(span: Span): string {
  if (typeof span === 'string') return escapeText(span);
  if ('bold' in span) return `*${escapeText(span.bold)}*`;
  if ('code' in span) return `\`${escapeEntities(withoutBackticks(span.code))}\``;
  if (!('moment' in span)) return escapeText(plainSpan(span));
  return `<!date^${Math.floor(span.moment / 1000)}^{date_short_pretty} at {time_secs}|${plainSpan(span)}>`;
}

/** Three full sections stay under the size at which Slack refuses a whole message. */
const FORMAT: Format = {
  slots: Array.from({ length: 3 }, () => ({ size: 3000, takesBlocks: true })),
  line: ({ spans }) => spans.map(renderSpan).join(''),
  block: (text) => `\`\`\`\n${escapeEntities(withoutBackticks(text))}\n\`\`\``,
};

const plain = (text: string): types.PlainTextElement => ({ type: 'plain_text', text });

function renderButton({ label, action, isPrimary }: Button): types.Button {
  return { type: 'button', text: plain(label), action_id: action, ...(isPrimary && { style: 'primary' }) };
}

export function imageBlock({ fileId, alt }: SlackImage): types.ImageBlock {
  return { type: 'image', slack_file: { id: fileId }, alt_text: alt };
}

/** Every message passes through here. `verbatim` keeps a typed @channel from becoming a ping. */
export function renderMessage(reply: Reply, image?: SlackImage): SlackMessage {
  const sections = fitReply(reply, FORMAT).texts.filter(Boolean);
  // Slack has no disabled buttons, so those are left out.
  const rows = (reply.buttons ?? [])
    .map((row) => row.filter(({ isDisabled }) => !isDisabled))
    .filter(({ length }) => length > 0);
  const [first] = reply.paragraphs;
  return {
    text: escapeText(printable(first ? plainText(first) : '', 150)),
    blocks: [
      ...sections.map(
        (text): types.SectionBlock => ({
          type: 'section',
          text: { type: 'mrkdwn', text, verbatim: true },
          expand: true,
        }),
      ),
      ...(image ? [imageBlock(image)] : []),
      ...rows.map((row): types.ActionsBlock => ({ type: 'actions', elements: row.map(renderButton) })),
    ],
  };
}

/** Slack posts files apart from the message. */
export function filesOf(reply: Reply): ReplyFile[] {
  return fitReply(reply, FORMAT).files.filter(({ isRepeat }) => !isRepeat);
}

export function renderForm({ action, title, fields, takesFiles }: Form, metadata: string): types.ModalView {
  const blocks = fields.map(
    ({ name, label, example, value, isLong, isRequired }): types.InputBlock => ({
      type: 'input',
      block_id: name,
      label: plain(label),
      optional: !isRequired,
      element: {
        type: 'plain_text_input',
        action_id: name,
        multiline: isLong ?? false,
        initial_value: value,
        placeholder: example ? plain(example) : undefined,
      },
    }),
  );
  if (takesFiles) {
    const element: types.FileInput = { type: 'file_input', action_id: 'files' };
    blocks.push({
      type: 'input',
      block_id: 'files',
      label: plain('Or upload files'),
      optional: true,
      element,
    });
  }
  return {
    type: 'modal',
    callback_id: action,
    private_metadata: metadata,
    title: plain(title),
    submit: plain('Send'),
    close: plain('Cancel'),
    blocks,
  };
}
