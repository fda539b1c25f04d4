import type { App, BlockAction, Context, MessageShortcut, ViewSubmitAction } from '@slack/bolt';
import { COMMAND_NAME } from '../../../commands/index.js';
import { SECOND } from '../../../src/base/clock.js';
import type { Log } from '../../../src/base/log.js';
import type { BotApi } from '../../shared/adapter.js';
import { isFreshEdit, RepliesToMessage, ReplyTracker, type SentItem } from '../../shared/reply-tracker.js';
import { isDirectChannel } from '../errors.js';
import { deleteFile, deleteMessage } from '../files/uploads.js';
import { SHORTCUT_ID } from '../manifest.js';
import type { SlackInput, UserMessage } from '../payloads.js';
import * as payloads from '../payloads.js';
import { SlackConversation } from '../replies/conversation.js';
import { readHandle } from '../replies/poster.js';
import { SubmittedForm } from '../replies/submitted-form.js';
import { slackId, type Workspace } from '../workspace.js';
import type { Workspaces } from '../workspaces.js';
import { Home } from './home.js';
import { requestOf } from './request.js';

export type WorkspaceContext = Context & { workspace: Workspace };

async function remove({ api, files, log }: Workspace, { channel, id, isFile }: SentItem): Promise<void> {
  if (isFile) void deleteFile(api, id).catch((err) => log.warn({ err }, 'Could not delete a file'));
  else await Promise.all([deleteMessage(api, channel, id), files.deleteAll(channel, id)]);
}

export function listen(app: App<WorkspaceContext>, workspaces: Workspaces, botApi: BotApi, log: Log): void {
  const tracker = new ReplyTracker(botApi.store.sentReplies, log);
  const home = new Home(botApi);

  async function answer(given: SlackInput, context: WorkspaceContext, form?: SubmittedForm): Promise<void> {
    const { workspace, teamId } = context;
    const { user } = given.address;
    const channel = given.address.channel || (await workspace.directChannelTo(user));
    const isDirect = await workspace.isDirectMessageWith(user, channel);
    const event = { ...given, isDirect, address: { ...given.address, channel } };
    const request = await requestOf(event, workspace, teamId);
    const handle = (record: RepliesToMessage): Promise<boolean> =>
      botApi.handle(request, new SlackConversation(workspace, event, record, form));
    if (event.isMessage) await tracker.track(request, handle, (item) => remove(workspace, item));
    else await handle(new RepliesToMessage());
    if (isDirect) await home.refresh(workspace, event.address);
  }

  async function onMessage(channel: string, post: UserMessage, context: WorkspaceContext): Promise<void> {
    const { user, bot_id, edited } = post;
    if (!user || bot_id || (edited && !isFreshEdit(Number(edited.ts) * SECOND))) return;
    // Slack sends the bot a direct message only from the bot's own conversation with that user.
    if (isDirectChannel(channel)) context.workspace.directChannels.set(user, channel);
    await answer(payloads.fromMessage(channel, user, post), context);
  }

  /** The message may be a request, a round's post, or any other post of the bot's that has files. */
  async function onDeletion(channel: string, ts: string, workspace: Workspace): Promise<void> {
    const { team, files } = workspace;
    await Promise.all([
      tracker.removeReplies(slackId(payloads.idOfMessage(channel, ts)), (item) => remove(workspace, item)),
      botApi.endDeletedRounds(team, (post, where) => where.channel === channel && readHandle(post).ts === ts),
      files.deleteAll(channel, ts),
    ]);
  }

  /** The work goes on even if the socket dropped before the acknowledgement was sent. */
  const warn = (err: unknown): void => log.warn({ err }, 'Could not acknowledge');

  app.use(async ({ context, next }) => {
    const workspace = await workspaces.find(context.teamId);
    if (!workspace) return;
    context.workspace = workspace;
    await next();
  });
  app.command(`/${COMMAND_NAME}`, async ({ command, context, ack }) => {
    await ack().catch(warn);
    await answer(payloads.fromCommand(command), context);
  });
  app.shortcut<MessageShortcut>(SHORTCUT_ID, async ({ body, context, ack }) => {
    await ack().catch(warn);
    await answer(payloads.fromShortcut(body), context);
  });
  app.action<BlockAction>({ type: 'block_actions' }, async ({ body, context, ack }) => {
    await ack().catch(warn);
    await answer(payloads.fromButton(body), context);
  });
  app.view<ViewSubmitAction>({ type: 'view_submission' }, async ({ body, context, ack }) => {
    const form = new SubmittedForm(body.view, (response) => ack(response).catch(warn));
    await answer(payloads.fromSubmission(body), context, form).finally(() => form.close());
  });
  app.event('app_mention', ({ event, context }) => onMessage(event.channel, event as UserMessage, context));
  app.message(async ({ message, context }) => {
    const { channel, subtype } = message;
    const post = (subtype === 'message_changed' ? message.message : message) as UserMessage;
    if (subtype === 'message_deleted') return onDeletion(channel, message.deleted_ts, context.workspace);
    // A deleted message that has replies is changed into a tombstone.
    if (post.subtype === 'tombstone') return onDeletion(channel, post.ts, context.workspace);
    // A link preview changes a message too, but does not mark it as edited.
    if (message.channel_type !== 'im' || (subtype === 'message_changed' && !post.edited)) return;
    if ([undefined, 'file_share', 'thread_broadcast'].includes(post.subtype))
      await onMessage(channel, post, context);
  });
  app.event('app_home_opened', async ({ event: { tab, user, channel }, context: { workspace } }) => {
    workspace.directChannels.set(user, channel);
    if (tab === 'home') await home.refresh(workspace, { user, channel, isHome: true });
  });
  app.event('member_joined_channel', async ({ event: { user, channel }, context }) => {
    const { bot, team, credentials, joining } = context.workspace;
    if (user === credentials.botUserId && !joining.has(channel))
      await botApi.greet([{ bot, team, channel }], channel);
  });
  // Either event may be about an older token, or be delivered again after a new installation.
  for (const name of ['app_uninstalled', 'tokens_revoked'] as const)
    app.event(name, ({ context }) => workspaces.removeIfRevoked(context.workspace.team));
}
