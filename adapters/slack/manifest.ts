import { COMMAND_DESCRIPTION, COMMAND_NAME, MESSAGE_COMMAND } from '../../commands/index.js';
import type { Command } from '../../src/chat/command.js';

export const SHORTCUT_ID = 'solve_tunnels';

/** Each scope, and what stops working without it. */
export const SCOPES: Readonly<Record<string, string>> = {
  commands: 'the slash command and the shortcut',
  'chat:write': 'answers and quiz posts',
  'app_mentions:read': 'mentions',
  'im:history': 'direct messages',
  'im:write': 'private files',
  'files:read': 'uploaded inputs',
  'files:write': 'pictures and attached results',
  'users:read': 'names, and telling who is a moderator',
};

/** The bot works without these, but for the feature named. */
export const EXTRA_SCOPES: Readonly<Record<string, string>> = {
  'channels:join': 'entering a public channel by itself',
  'channels:read': 'greeting a public channel (with the event member_joined_channel)',
  'groups:read': 'greeting a private channel (with the event member_joined_channel)',
  'channels:history':
    "solving a thread's puzzle and noticing a deleted round in a public channel (with the event message.channels)",
  'groups:history':
    "solving a thread's puzzle and noticing a deleted round in a private channel (with the event message.groups)",
};

export const ALL_SCOPES = Object.keys({ ...SCOPES, ...EXTRA_SCOPES });

const EVENTS = [
  'app_mention',
  'message.im',
  'message.channels',
  'message.groups',
  'member_joined_channel',
  'app_home_opened',
  'app_uninstalled',
  'tokens_revoked',
];

export function slackManifest(commands: readonly Command[]): object {
  return {
    display_information: { name: COMMAND_NAME, description: COMMAND_DESCRIPTION },
    features: {
      app_home: { home_tab_enabled: true, messages_tab_enabled: true, messages_tab_read_only_enabled: false },
      bot_user: { display_name: COMMAND_NAME, always_online: true },
      shortcuts: [
        {
          name: MESSAGE_COMMAND,
          type: 'message',
          callback_id: SHORTCUT_ID,
          description: 'Solve the puzzle in this message',
        },
      ],
      slash_commands: [
        {
          command: `/${COMMAND_NAME}`,
          description: COMMAND_DESCRIPTION,
          usage_hint: commands.map(({ name }) => name).join(' | '),
          should_escape: true,
        },
      ],
    },
    oauth_config: { scopes: { bot: ALL_SCOPES } },
    settings: {
      event_subscriptions: { bot_events: EVENTS },
      interactivity: { is_enabled: true },
      socket_mode_enabled: true,
      token_rotation_enabled: false,
    },
  };
}
