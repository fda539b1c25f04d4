import { randomUUID } from 'node:crypto';
import type { types } from '@slack/bolt';
import { printable } from '../../../src/base/words.js';
import type { Button, Form, Menu, Reply, Span } from '../../../src/chat/reply.js';
import { withDeleteButton } from '../../shared/buttons.js';
import { type Format, fitReply, plainSpan, plainText, withoutBackticks } from '../../shared/fit.js';
import { TAG_PREFIX } from '../payloads.js';

export interface SlackMessage {
  /** What a notification shows, and a screen reader reads. */
  readonly text: string;
  readonly blocks: types.KnownBlock[];
}

const escapeEntities = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Slack's markup has no escape. A zero-width space on each side keeps a mark from opening or closing a style. */
const escapeText = (text: string): string =>
  escapeEntities(withoutBackticks(text)).replace(/[*~]|(?<![a-z])_|_(?![a-z])/gi, '\u200b$&\u200b');

function renderSpan(span: Span, mayPing: boolean): string {
  if (typeof span === 'string') return escapeText(span);
  if ('bold' in span) return `*${escapeText(span.bold)}*`;
  if ('code' in span) return `\`${escapeEntities(withoutBackticks(span.code))}\``;
  if ('link' in span) return `<${escapeEntities(span.link)}|${escapeText(span.label)}>`;
  if ('ping' in span) return mayPing ? `<@${span.ping.replace(/^slack:|\W/g, '')}>` : escapeText(span.name);
  return `<!date^${Math.floor(span.moment / 1000)}^{date_short_pretty} at {time_secs}|${plainSpan(span)}>`;
}

/** Three full sections stay under the size at which Slack refuses a whole message. */
export const formatFor = (mayPing: boolean): Format => ({
  textAreas: Array.from({ length: 3 }, () => ({ size: 3000, takesBlocks: true })),
  line: ({ spans }) => spans.map((span) => renderSpan(span, mayPing)).join(''),
  block: (text) => `\`\`\`\n${escapeEntities(withoutBackticks(text))}\n\`\`\``,
});

export const FORMAT = formatFor(false);
const MAX_SUMMARY_LENGTH = 500;

const plain = (text: string): types.PlainTextElement => ({ type: 'plain_text', text });

function renderButton({ label, action, isPrimary }: Button): types.Button {
  return { type: 'button', text: plain(label), action_id: action, ...(isPrimary && { style: 'primary' }) };
}

function renderMenu(menu: Menu, index: number): types.StaticSelect {
  const options = menu.options.map(({ label, action }) => ({ text: plain(label), value: action }));
  return { type: 'static_select', action_id: `menu-${index}`, placeholder: plain(menu.placeholder), options };
}

/** Uses the reply's own sentences, so a notification shows nothing that the message does not. */
function summaryOf({ summary, paragraphs }: Reply): string {
  const sentences = paragraphs.flatMap((paragraph) =>
    paragraph.kind === 'line' ? plainText(paragraph).replace(/[^.:?!]$/, '$&.') : [],
  );
  return escapeText(printable(summary ?? sentences.join(' '), MAX_SUMMARY_LENGTH)).replaceAll('@', '@\u200b');
}

interface RenderOptions {
  readonly mayPing?: boolean;
  /** A last line, which takes none of the reply's room. */
  readonly footer?: string;
  /** Comes back with a press of any of the message's buttons. */
  readonly tag?: string;
}

/** `verbatim` keeps a typed @channel from becoming a ping. */
function renderSection(text: string): types.SectionBlock {
  return { type: 'section', text: { type: 'mrkdwn', text, verbatim: true }, expand: true };
}

/** The id is always new, because Slack would keep a menu's choice in a block whose id has not changed. */
function renderRow(elements: types.ActionsBlock['elements'], tag?: string): types.ActionsBlock {
  return { type: 'actions', elements, block_id: tag && `${TAG_PREFIX}${tag}/${randomUUID()}` };
}

export function renderMessage(
  reply: Reply,
  { mayPing = false, footer, tag }: RenderOptions = {},
): SlackMessage {
  const { menus = [], buttons = [] } = withDeleteButton(reply);
  const texts = [...fitReply(reply, formatFor(mayPing)).texts, escapeText(footer ?? '')].filter(Boolean);
  // Slack has no disabled buttons, so those are left out.
  const enabled = buttons.map((row) => row.filter(({ isDisabled }) => !isDisabled).map(renderButton));
  const rows = [menus.map(renderMenu), ...enabled].filter(({ length }) => length > 0);
  const blocks = [...texts.map(renderSection), ...rows.map((row) => renderRow(row, tag))];
  return { text: summaryOf(reply), blocks };
}

function renderInput(label: string, element: types.PlainTextInput | types.FileInput): types.InputBlock {
  return { type: 'input', block_id: element.action_id, label: plain(label), optional: true, element };
}

export function renderForm({ action, title, fields, takesFiles }: Form, metadata: string): types.ModalView {
  const blocks = fields.map(({ name, label, example, value, isLong, isRequired }): types.InputBlock => {
    const element: types.PlainTextInput = {
      type: 'plain_text_input',
      action_id: name,
      multiline: isLong ?? false,
      initial_value: value,
      placeholder: example ? plain(example) : undefined,
    };
    return { ...renderInput(label, element), optional: !isRequired };
  });
  if (takesFiles) blocks.push(renderInput('Or upload files', { type: 'file_input', action_id: 'files' }));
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
