import type { BlockAction, MessageShortcut, SlashCommand, ViewSubmitAction } from '@slack/bolt';
import type { Request } from '../../src/chat/request.js';
import { undoSlackMarkup } from '../../src/language/lexer/slack-text.js';

export interface SlackFile {
  readonly id: string;
  readonly name?: string | null;
  readonly mimetype?: string;
  readonly size?: number;
  readonly url_private?: string;
}

/** A block, or a table cell or an element within one. */
interface Block {
  readonly type?: string;
  readonly text?: unknown;
  readonly value?: unknown;
  readonly action_id?: string;
  readonly elements?: readonly Block[];
  readonly rows?: readonly (readonly (Block | null)[])[];
}

interface Content {
  readonly text?: string;
  readonly files?: readonly SlackFile[];
  readonly blocks?: readonly Block[];
}

export interface UserMessage extends Content {
  readonly user?: string;
  readonly bot_id?: string;
  readonly subtype?: string;
  readonly ts: string;
  readonly thread_ts?: string;
  readonly edited?: { readonly ts: string };
  readonly attachments?: readonly (Content & { is_share?: boolean; is_msg_unfurl?: boolean })[];
}

/** A block id that starts with this holds its message's tag. */
export const TAG_PREFIX = 'tag/';

/** The message whose button was pressed. */
export interface Pressed {
  readonly ts: string;
  /** The bot's own id for a message whose timestamp Slack did not give when it was sent. */
  readonly tag?: string;
  readonly actions: readonly string[];
}

/** Where a reply goes. It is kept in a form's metadata, because a submission names no channel. */
export interface ReturnAddress {
  readonly user: string;
  /** Empty on the Home tab. */
  readonly channel: string;
  /** The thread that the request was made in. */
  readonly thread?: string;
  /** The message that asked. A public answer starts a thread under it. */
  readonly parent?: string;
  readonly responseUrl?: string;
  /** The pressed button is on a message that only the asker can see. */
  readonly isEphemeral?: boolean;
  readonly pressed?: Pressed;
  /** The pressed button is on the Home tab. */
  readonly isHome?: boolean;
}

/** Any of Slack's payloads, in one shape. */
export interface SlackInput extends Pick<Request, 'id' | 'revision' | 'intent' | 'mentionsGroup'> {
  readonly userName?: string;
  readonly address: ReturnAddress;
  readonly files?: readonly SlackFile[];
  readonly mentioned?: readonly string[];
  readonly triggerId?: string;
  /** It is a message, so everyone can see it, and it may be edited or delivered again. */
  readonly isMessage?: boolean;
  /** It comes from the user's direct message with the bot. */
  readonly isDirect?: boolean;
}

const withoutMarkup = (text = ''): string => undoSlackMarkup(text.replace(/<[@!][^<>]*>/g, ' '));

function mentionsIn(text = ''): Pick<SlackInput, 'mentioned' | 'mentionsGroup'> {
  return {
    mentioned: text.match(/(?<=<@)[^|<>]+/g) ?? [],
    mentionsGroup: /<!(subteam|here|channel|everyone|group)\b/.test(text),
  };
}

export function actionsOf({ blocks = [] }: Content): string[] {
  return blocks.flatMap(({ elements = [] }) => elements.flatMap(({ action_id }) => action_id ?? []));
}

/** A repeated event can have a new id, but never a new timestamp. */
export const idOfMessage = (channel: string, ts: string): string => `${channel}:${ts}`;

function textOf(cell: Block | null): string {
  return cell?.elements ? cell.elements.map(textOf).join('') : String(cell?.text ?? cell?.value ?? '');
}

/** Pasted cells and forwarded messages come as attachments. So do link previews, which are left out. */
export function contentOf(post: UserMessage): { text: string; files: SlackFile[] } {
  const { attachments = [] } = post;
  const messages = [post, ...attachments.filter(({ is_share, is_msg_unfurl }) => is_share || is_msg_unfurl)];
  const blocks = [post, ...attachments].flatMap(({ blocks = [] }) => blocks);
  const rows = blocks.flatMap(({ type, rows = [] }) => (type === 'table' ? rows : []));
  const lines = [
    ...messages.map(({ text }) => withoutMarkup(text)),
    ...rows.map((row) => row.map(textOf).join('\t')),
  ];
  return { text: lines.join('\n'), files: messages.flatMap(({ files = [] }) => files) };
}

export function fromCommand(command: SlashCommand): SlackInput {
  return {
    id: command.trigger_id,
    triggerId: command.trigger_id,
    userName: command.user_name,
    address: { user: command.user_id, channel: command.channel_id, responseUrl: command.response_url },
    intent: { kind: 'text', text: withoutMarkup(command.text) },
    ...mentionsIn(command.text),
  };
}

export function fromMessage(channel: string, user: string, post: UserMessage): SlackInput {
  const { ts, thread_ts, edited } = post;
  const { text, files } = contentOf(post);
  return {
    id: idOfMessage(channel, ts),
    revision: edited?.ts,
    isMessage: true,
    address: { user, channel, thread: thread_ts === ts ? undefined : thread_ts, parent: ts },
    intent: { kind: 'text', text },
    files,
    ...mentionsIn(post.text),
  };
}

export function fromShortcut(shortcut: MessageShortcut): SlackInput {
  const { trigger_id, user, channel, message, response_url: responseUrl } = shortcut;
  const { thread_ts: thread, ts: parent } = message;
  const { text, files } = contentOf(message);
  return {
    id: trigger_id,
    triggerId: trigger_id,
    userName: user.name,
    address: { user: user.id, channel: channel.id, thread, parent, responseUrl },
    intent: { kind: 'command', name: 'solve', options: { input: text } },
    files,
  };
}

export function fromButton(body: BlockAction): SlackInput {
  const { trigger_id, user, channel, message, container } = body;
  const [chosen] = body.actions;
  const action = chosen?.type === 'static_select' ? chosen.selected_option.value : chosen?.action_id;
  const ts: string | undefined = container?.message_ts;
  const tag = chosen?.block_id?.startsWith(TAG_PREFIX) ? chosen.block_id.split('/')[1] : undefined;
  return {
    id: trigger_id,
    triggerId: trigger_id,
    userName: user.username ?? user.name,
    address: {
      user: user.id,
      channel: channel?.id ?? '',
      thread: container?.thread_ts ?? message?.thread_ts,
      responseUrl: body.response_url,
      isEphemeral: container?.is_ephemeral,
      pressed: ts ? { ts, tag, actions: actionsOf((message ?? {}) as Content) } : undefined,
      isHome: !channel,
    },
    intent: { kind: 'action', action: action ?? '' },
  };
}

export function fromSubmission({ user, view, trigger_id }: ViewSubmitAction): SlackInput {
  const inputs = Object.values(view.state.values).flatMap((block) => Object.entries(block));
  const typed = inputs.filter(([, { type }]) => type === 'plain_text_input');
  const fields = Object.fromEntries(typed.map(([name, { value }]) => [name, value ?? '']));
  return {
    // A form that showed an error is sent again under the same view id.
    id: `${view.id}:${trigger_id}`,
    userName: user.name,
    address: { ...(JSON.parse(view.private_metadata) as ReturnAddress), user: user.id },
    intent: { kind: 'action', action: view.callback_id, fields },
    files: inputs.flatMap(([, { files }]) => files ?? []),
  };
}
