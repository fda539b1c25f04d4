import type { App, BlockAction, Context, MessageShortcut, ViewSubmitAction } from '@slack/bolt';
import { COMMAND_NAME } from '../../commands/index.js';
import type { Attachment, Handler, Intent } from '../../src/chat/request.js';
import type { Log } from '../../src/log.js';
import { undoSlackMarkup } from '../../src/puzzle/input/slack-text.js';
import type { SlackApi } from './api.js';
import { isDirectChannel, type ReturnAddress, SlackConversation } from './conversation.js';
import type { SlackFile, SlackLookups } from './lookups.js';
import { SHORTCUT_ID } from './manifest.js';

export interface Wiring {
  readonly api: SlackApi;
  readonly lookups: SlackLookups;
  readonly bot: string;
  /** The workspace that the bot is installed in. */
  readonly team: string;
  readonly handle: Handler;
  readonly log: Log;
}

/** What all of Slack's payloads have in common, once their different shapes are undone. */
interface Event {
  readonly id: string;
  readonly userName?: string;
  readonly address: ReturnAddress;
  readonly intent: Intent;
  readonly files?: readonly SlackFile[];
  readonly triggerId?: string;
  readonly mayRepeat?: boolean;
}

interface Posted {
  readonly user?: string;
  readonly bot_id?: string;
  readonly text?: string;
  readonly ts: string;
  readonly thread_ts?: string;
  readonly files?: readonly SlackFile[];
}

const typedText = (text = ''): string => undoSlackMarkup(text.replace(/<[@!][^<>]*>/g, ' '));

function fromPost(channel: string, post: Posted): Event | undefined {
  if (!post.user || post.bot_id) return undefined;
  return {
    // A repeat can have a new event id, but never a new timestamp.
    id: `${channel}:${post.ts}`,
    mayRepeat: true,
    address: { user: post.user, channel, thread: post.thread_ts, parent: post.ts },
    intent: { kind: 'text', text: typedText(post.text) },
    files: post.files,
  };
}

function fromShortcut({ trigger_id, user, channel, message, response_url }: MessageShortcut): Event {
  const post: Posted = message;
  return {
    id: trigger_id,
    triggerId: trigger_id,
    userName: user.name,
    address: {
      user: user.id,
      channel: channel.id,
      thread: post.thread_ts,
      parent: post.ts,
      responseUrl: response_url,
    },
    intent: { kind: 'command', name: 'solve', options: { input: typedText(post.text) } },
    files: post.files,
  };
}

function fromButton({
  trigger_id,
  user,
  channel,
  message,
  container,
  actions,
  response_url,
}: BlockAction): Event {
  const thread: string | undefined = container?.thread_ts ?? message?.thread_ts;
  const isEphemeral: boolean | undefined = container?.is_ephemeral;
  return {
    id: trigger_id,
    triggerId: trigger_id,
    userName: user.username ?? user.name,
    address: { user: user.id, channel: channel?.id ?? '', thread, responseUrl: response_url, isEphemeral },
    intent: { kind: 'action', action: actions[0]?.action_id ?? '' },
  };
}

function fromSubmission({ user, view }: ViewSubmitAction): Event {
  const inputs = Object.values(view.state.values).flatMap((block) => Object.entries(block));
  const typed = inputs.filter(([, { type }]) => type === 'plain_text_input');
  return {
    id: view.id,
    userName: user.name,
    address: { ...(JSON.parse(view.private_metadata) as ReturnAddress), user: user.id },
    intent: {
      kind: 'action',
      action: view.callback_id,
      fields: Object.fromEntries(typed.map(([name, { value }]) => [name, value ?? ''])),
    },
    files: inputs.flatMap(([, { files }]) => files ?? []),
  };
}

export function listen(app: App, { api, lookups, bot, team, handle, log }: Wiring): void {
  /** The team is Bolt's: in a shared channel, a payload's own may be a guest's workspace. */
  async function accept(
    event: Event | undefined,
    { teamId }: Context,
    ack?: () => Promise<void>,
  ): Promise<void> {
    // The work goes on even if the socket dropped before the acknowledgement could go out.
    await ack?.().catch((err: unknown) => log.warn({ err }, 'Could not acknowledge'));
    if (!event) return;
    const { user, channel, thread } = event.address;
    const files = (event.files ?? []).map(
      (file): Attachment => ({ name: file.name ?? 'the file', read: () => lookups.read(file) }),
    );
    const origin = {
      bot,
      team: `slack:${teamId ?? team}`,
      channel,
      thread,
      user: `slack:${user}`,
      userName: event.userName ?? '',
      isDirect: isDirectChannel(channel),
    };
    await handle(
      {
        id: `slack:${event.id}`,
        mayRepeat: event.mayRepeat,
        origin,
        intent: event.intent,
        files,
        isModerator: () => lookups.isAdmin(user),
      },
      new SlackConversation(api, event.address, log, event.triggerId),
    );
  }

  app.command(`/${COMMAND_NAME}`, ({ command, context, ack }) =>
    accept(
      {
        id: command.trigger_id,
        triggerId: command.trigger_id,
        userName: command.user_name,
        address: { user: command.user_id, channel: command.channel_id, responseUrl: command.response_url },
        intent: { kind: 'text', text: typedText(command.text) },
      },
      context,
      ack,
    ),
  );
  app.shortcut<MessageShortcut>(
    { type: 'message_action', callback_id: SHORTCUT_ID },
    ({ body, context, ack }) => accept(fromShortcut(body), context, ack),
  );
  app.action<BlockAction>({ type: 'block_actions' }, ({ body, context, ack }) =>
    accept(fromButton(body), context, ack),
  );
  app.view<ViewSubmitAction>({ type: 'view_submission' }, ({ body, context, ack }) =>
    accept(fromSubmission(body), context, ack),
  );
  app.event('app_mention', async ({ event, context }) => {
    await accept(fromPost(event.channel, event), context);
  });
  app.message(async ({ message, context }) => {
    // An upload has a subtype of its own; edits, deletions and joins have others.
    const isPost =
      message.subtype === undefined ||
      message.subtype === 'file_share' ||
      message.subtype === 'thread_broadcast';
    if (isPost && message.channel_type === 'im') await accept(fromPost(message.channel, message), context);
  });
}
