import { COMMAND_DESCRIPTION, COMMAND_NAME, MESSAGE_COMMAND } from '../../commands/index.js';

export const SHORTCUT_ID = 'solve_tunnels';

/** Each scope, and what stops working without it. */
export const REQUIRED_SCOPES: Readonly<Record<string, string>> = {
  commands: 'the slash command and the shortcut',
  'chat:write': 'answers and quiz posts',
  'app_mentions:read': 'mentions',
  'im:history': 'direct messages',
  'im:write': 'private files',
  'files:read': 'uploaded inputs',
  'files:write': 'pictures and attached results',
  'users:read': 'names, and telling who is a moderator',
};

/** The bot works without these, except for the feature that each one names. */
export const OPTIONAL_SCOPES: Readonly<Record<string, string>> = {
  'channels:join': 'entering a public channel by itself',
  'channels:read':
    "showing a public channel's daily puzzle on the Home tab, and greeting it (with the event member_joined_channel)",
  'groups:read':
    "showing a private channel's daily puzzle on the Home tab, and greeting it (with the event member_joined_channel)",
  'channels:history':
    "solving a thread's puzzle and noticing a deleted message in a public channel (with the event message.channels)",
  'groups:history':
    "solving a thread's puzzle and noticing a deleted message in a private channel (with the event message.groups)",
};

export const ALL_SCOPES = Object.keys({ ...REQUIRED_SCOPES, ...OPTIONAL_SCOPES });

const EVENTS = ['app_mention', 'message.im', 'app_home_opened', 'app_uninstalled', 'tokens_revoked'];
/** Each of these needs an optional scope. */
const OPTIONAL_EVENTS = ['message.channels', 'message.groups', 'member_joined_channel'];

/** The addresses that the bot serves over HTTP. */
export const PATHS = {
  events: '/slack/events',
  install: '/slack/install',
  redirect: '/slack/oauth_redirect',
} as const;

interface ManifestOptions {
  /** Where Slack reaches the bot over HTTP, with no slash at the end. It is left out for Socket Mode. */
  readonly url?: string;
  readonly usesOAuth?: boolean;
  /** Leaves out all that is optional, so the bot gets no channel messages except those that mention it. */
  readonly isMinimal?: boolean;
}

/** It does not list the commands, so an installed app needs no new manifest when one is added. */
export function slackManifest({ url, usesOAuth, isMinimal }: ManifestOptions = {}): object {
  const requestUrl = url && url + PATHS.events;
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
          url: requestUrl,
          usage_hint: 'solve | quiz | learn | help',
          should_escape: true,
        },
      ],
    },
    oauth_config: {
      redirect_urls: url && usesOAuth ? [url + PATHS.redirect] : undefined,
      // Slack wants an optional scope in both lists.
      scopes: isMinimal
        ? { bot: Object.keys(REQUIRED_SCOPES) }
        : { bot: ALL_SCOPES, bot_optional: Object.keys(OPTIONAL_SCOPES) },
    },
    settings: {
      event_subscriptions: {
        request_url: requestUrl,
        bot_events: isMinimal ? EVENTS : [...EVENTS, ...OPTIONAL_EVENTS],
      },
      interactivity: { is_enabled: true, request_url: requestUrl },
      socket_mode_enabled: !url,
      token_rotation_enabled: false,
    },
  };
}
