import { DAY, MINUTE } from '../../src/base/clock.js';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import type { Log } from '../../src/base/log.js';
import { withTimeout } from '../../src/base/timeout.js';
import { TtlMap } from '../../src/base/ttl-map.js';
import type { Reply } from '../../src/chat/reply.js';
import type { BotApi } from '../shared/adapter.js';
import type { Downloader } from '../shared/download.js';
import { createApi, type SlackApi } from './api.js';
import { hasError, isDirectChannel, isRevoked, refuseIfScopeMissing } from './errors.js';
import { downloaderFor } from './files/downloads.js';
import { MessageFiles } from './files/message-files.js';

/** What installing gave the bot in one workspace. Stored as JSON, so later versions must still read it. */
export interface Credentials {
  readonly teamId: string;
  readonly botToken: string;
  readonly botId?: string;
  readonly botUserId?: string;
  /** Missing if Slack did not say. */
  readonly scopes?: readonly string[];
}

interface Member {
  readonly name?: string;
  readonly isBot?: boolean;
  readonly isGuest?: boolean;
}

/** Adds the platform's name to an id, so that it cannot collide with another platform's. */
export const slackId = (id: string): string => `slack:${id}`;

/** One workspace and what the bot knows of it. It has its own clients, so its rate limits delay no other. */
export class Workspace {
  readonly api: SlackApi;
  readonly files: MessageFiles;
  readonly downloader: Downloader;
  readonly team: string;
  readonly bot: string;
  /** Keeps the edits of each message in order. */
  readonly editLocks = new KeyedMutex();
  /** What each message says while its uploads run, so that a failure is never reported with outdated text. */
  readonly latestReplies = new Map<string, { reply: Reply }>();
  /** Channels that the bot is joining in order to post. They need no greeting. */
  readonly joining = new Set<string>();
  /** By user. The id of a direct message channel never changes. */
  readonly directChannels = new Map<string, string>();
  private readonly members = new TtlMap<Promise<Member | undefined>>(10 * MINUTE, () => Date.now());
  private readonly recentNames = new TtlMap<string>(DAY, () => Date.now());

  constructor(
    readonly credentials: Credentials,
    apiUrl: string | undefined,
    private readonly store: BotApi['store'],
    readonly log: Log,
  ) {
    this.api = createApi(credentials.botToken, apiUrl, log);
    this.files = new MessageFiles(this.api, store.sentReplies, log);
    this.downloader = downloaderFor(credentials.botToken, apiUrl);
    this.team = slackId(credentials.teamId);
    this.bot = `${this.team}:${credentials.botUserId}`;
  }

  /** Any other failure is thrown, because it says nothing about the token. */
  isTokenAccepted(): Promise<boolean> {
    return this.api.retrying.auth.test().then(
      () => true,
      (error: unknown) => (isRevoked(error) ? false : Promise.reject(error)),
    );
  }

  async isAdmin(userId: string): Promise<boolean> {
    const { user } = await this.api.retrying.users
      .info({ user: userId })
      .catch(refuseIfScopeMissing('users:read', 'I cannot tell who is a moderator.'));
    return Boolean(user?.is_admin || user?.is_owner);
  }

  /** The name is the one that the team sees. If Slack does not answer, this returns undefined without a retry. */
  memberOf(userId: string): Promise<Member | undefined> {
    const cached = this.members.get(userId);
    if (cached) return cached;
    const lookup = this.api.bestEffort.users.info({ user: userId }).then(
      ({ user }) => {
        const name = user?.profile?.display_name || user?.profile?.real_name || user?.real_name || user?.name;
        if (name) this.recentNames.set(userId, name);
        return { name, isBot: user?.is_bot, isGuest: user?.is_restricted || user?.is_ultra_restricted };
      },
      () => void this.members.delete(userId),
    );
    this.members.set(userId, lookup);
    return lookup;
  }

  /** Returns a name from the last day at once, and refreshes it for next time. Without one, it waits briefly. */
  async recentNameOf(userId: string, maxWait: number): Promise<string | undefined> {
    const lookup = this.memberOf(userId).then((member) => member?.name);
    return this.recentNames.get(userId) ?? withTimeout(lookup, maxWait);
  }

  async directChannelTo(user: string, client: keyof SlackApi = 'retrying'): Promise<string> {
    const id =
      this.directChannels.get(user) ??
      (await this.api[client].conversations.open({ users: user })).channel?.id;
    if (!id) throw new Error('Slack opened no direct message');
    this.directChannels.set(user, id);
    return id;
  }

  /** A slash command can also come from a direct message between two people. If the lookup fails, this assumes not. */
  async isDirectMessageWith(user: string, channel: string): Promise<boolean> {
    if (!isDirectChannel(channel)) return false;
    return channel === (await this.directChannelTo(user, 'bestEffort').catch(() => channel));
  }

  /** Joins a public channel if the error says that the bot is not in it. Returns whether it joined. */
  async joinIfNotInChannel(error: unknown, channel: string): Promise<boolean> {
    if (!hasError(error, 'not_in_channel')) return false;
    this.joining.add(channel);
    const joined = await this.api.retrying.conversations.join({ channel }).catch(() => undefined);
    if (joined) await this.store.teams.claimGreeting(this.team, channel).catch(() => {});
    this.joining.delete(channel);
    return joined !== undefined;
  }
}
