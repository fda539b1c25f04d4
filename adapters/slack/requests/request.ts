import type { ParentMessage, Request } from '../../../src/chat/request.js';
import { attachmentOf } from '../files/downloads.js';
import { actionsOf, contentOf, type SlackInput, type UserMessage } from '../payloads.js';
import { slackId, type Workspace } from '../workspace.js';

/** `users.info` gives `is_bot: false` for Slackbot. */
const SLACKBOT = 'USLACKBOT';

/** Reads the first message of a thread, if the bot may read that channel's history. */
async function readParent(
  workspace: Workspace,
  channel: string,
  ts: string,
): Promise<ParentMessage | undefined> {
  const { api, credentials } = workspace;
  const thread = await api.bestEffort.conversations.replies({ channel, ts, limit: 1 }).catch(() => undefined);
  const parent = thread?.messages?.[0] as UserMessage | undefined;
  if (!parent) return undefined;
  // The bot's own words are not a puzzle, and a round's puzzle must not be solved for its players.
  if (parent.bot_id && parent.bot_id === credentials.botId)
    return { text: '', files: [], actions: actionsOf(parent) };
  const { text, files } = contentOf(parent);
  return { text, files: await Promise.all(files.map((file) => attachmentOf(file, workspace))) };
}

/** `teamId` is the one that Bolt found. In a shared channel, the payload's own may be a guest's workspace. */
export async function requestOf(event: SlackInput, workspace: Workspace, teamId?: string): Promise<Request> {
  const { address, isDirect = false, isMessage, userName = '', files = [], mentioned = [] } = event;
  const { user, channel, thread, parent } = address;
  const { bot, credentials } = workspace;
  const team = teamId ? slackId(teamId) : workspace.team;
  // In a message, the first mention of the bot does not count as a mentioned person.
  const botMentionIndex = isMessage ? mentioned.indexOf(credentials.botUserId ?? '') : -1;
  // Each name costs a call, and no command needs more than two.
  const people = [...new Set(mentioned.filter((_, index) => index !== botMentionIndex))].slice(0, 2);
  return {
    id: slackId(event.id),
    revision: event.revision,
    mayBeRedelivered: isMessage,
    origin: { bot, team, channel, thread, user: slackId(user), userName, isDirect },
    replyThread: thread ?? parent,
    intent: event.intent,
    files: await Promise.all(files.map((file) => attachmentOf(file, workspace))),
    mentioned: await Promise.all(
      people.map(async (id) => {
        const { name = '', isBot } = (await workspace.memberOf(id)) ?? {};
        return { user: slackId(id), name, isBot: isBot || id === credentials.botUserId || id === SLACKBOT };
      }),
    ),
    mentionsGroup: event.mentionsGroup,
    isModerator: () => workspace.isAdmin(user),
    lookUpName: async () => (await workspace.memberOf(user))?.name,
    ...(isMessage && thread && { readParent: () => readParent(workspace, channel, thread) }),
  };
}
