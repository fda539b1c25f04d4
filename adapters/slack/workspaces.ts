import type { InstallationStore } from '@slack/bolt';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import type { Log } from '../../src/base/log.js';
import type { Membership } from '../../src/store/teams/teams.js';
import type { BotApi } from '../shared/adapter.js';
import type { SlackSettings } from './api.js';
import { decrypt, encrypt } from './encryption.js';
import { SlackPoster } from './replies/poster.js';
import { type Credentials, slackId, Workspace } from './workspace.js';

interface ServedTeam {
  /** Missing if the stored credentials cannot be decrypted. */
  readonly workspace?: Workspace;
  /** The stored credentials. Missing for SLACK_BOT_TOKEN. */
  readonly encrypted?: string;
}

/** The workspaces that this process serves: the one of SLACK_BOT_TOKEN, and those installed through OAuth. */
export class Workspaces {
  private readonly byTeam = new Map<string, ServedTeam>();
  /** Without it, a slow read of all installations could undo a newer change. */
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly settings: SlackSettings,
    private readonly botApi: BotApi,
    private readonly log: Log,
    private readonly fromSettings?: Credentials,
  ) {
    if (fromSettings) this.serve(slackId(fromSettings.teamId), fromSettings);
  }

  /** Bolt stores each OAuth installation here, and fetches it for every request. */
  readonly installationStore: InstallationStore = {
    storeInstallation: async ({ team, bot }) => {
      if (!team || !bot) throw new Error('An installation needs a workspace and a bot');
      const { token: botToken, id: botId, userId: botUserId, scopes } = bot;
      await this.save({ teamId: team.id, botToken, botId, botUserId, scopes });
      const { workspace } = await this.reload(slackId(team.id));
      if (workspace) await this.botApi.store.teams.recordPresent(workspace.bot, [workspace.team]);
    },
    fetchInstallation: async ({ teamId = '' }) => {
      const workspace = await this.find(teamId);
      if (!workspace) {
        // Slack sends requests only where the app is installed, so this workspace's data must stay.
        await this.botApi.store.retention.recordUse(slackId(teamId));
        throw new Error(`The app is not installed in the workspace ${teamId}`);
      }
      const { botToken: token, botId: id = '', botUserId: userId = '' } = workspace.credentials;
      const user = { id: '', token: undefined, scopes: undefined };
      return { team: { id: teamId }, enterprise: undefined, user, bot: { token, id, userId, scopes: [] } };
    },
  };

  /** Without OAuth there is one token, and it serves whatever workspace Slack sends requests from. */
  async find(teamId = ''): Promise<Workspace | undefined> {
    if (!this.settings.oauth) return [...this.byTeam.values()][0]?.workspace;
    return this.byTeam.get(slackId(teamId))?.workspace ?? (await this.reload(slackId(teamId))).workspace;
  }

  /** Picks up what other processes have installed or removed. */
  refresh(): Promise<void> {
    return this.mutex.runExclusive('installations', async () => {
      const rows = await this.botApi.store.installations.all();
      const stored = new Map(rows.map(({ team, sealed }) => [team, sealed]));
      for (const team of new Set([...stored.keys(), ...this.byTeam.keys()]))
        await this.update(team, stored.get(team));
    });
  }

  /** Records that the app was removed, but only if Slack rejects the workspace's newest token. */
  async removeIfRevoked(team: string): Promise<void> {
    const { workspace, encrypted } = await this.reload(team);
    if (!workspace || (await workspace.isTokenAccepted())) return;
    await this.botApi.store.teams.recordRemoved(workspace.bot, team);
    if (!encrypted) return;
    await this.botApi.store.installations.remove(team, encrypted);
    await this.reload(team);
  }

  /** Returns undefined for another app that is still served, or if the stored token cannot be decrypted. */
  async isInstalled({ bot, team }: Membership, isUnserved = false): Promise<boolean | undefined> {
    if (!team.startsWith(slackId(''))) return undefined;
    const { workspace } = await this.reload(team);
    if (workspace && (isUnserved || workspace.bot === bot)) return workspace.isTokenAccepted();
    // A removal is recorded only after Slack has rejected the token, and installing again would have given another.
    return workspace || (await this.botApi.store.installations.find(team)) ? undefined : false;
  }

  private async reload(team: string): Promise<ServedTeam> {
    if (this.settings.oauth)
      await this.mutex.runExclusive('installations', async () =>
        this.update(team, await this.botApi.store.installations.find(team)),
      );
    return this.byTeam.get(team) ?? {};
  }

  private save(credentials: Credentials): Promise<void> {
    const team = slackId(credentials.teamId);
    const encrypted = encrypt(JSON.stringify(credentials), team, this.settings.oauth?.keys[0] ?? '');
    return this.botApi.store.installations.put(team, encrypted);
  }

  /** Serves a team with what is now stored for it. */
  private async update(team: string, encrypted: string | undefined): Promise<void> {
    if (this.byTeam.get(team)?.encrypted === encrypted) return;
    const { settings, fromSettings } = this;
    const decrypted = settings.oauth?.keys.map((key) => encrypted && decrypt(encrypted, team, key));
    const text = decrypted?.find(Boolean);
    if (encrypted && !text)
      this.log.error(
        `The token of ${team} does not open. Restore the secret or key that it was stored under, or install again.`,
      );
    const stored: Credentials | undefined = text ? JSON.parse(text) : undefined;
    const fallback = fromSettings && slackId(fromSettings.teamId) === team ? fromSettings : undefined;
    this.serve(team, stored ?? fallback, encrypted);
    // A token stored under an older key is encrypted again with the first.
    if (stored && !decrypted?.[0]) await this.save(stored);
  }

  private serve(team: string, credentials: Credentials | undefined, encrypted?: string): void {
    const { botApi, log } = this;
    const workspace = credentials && new Workspace(credentials, this.settings.apiUrl, botApi.store, log);
    const old = this.byTeam.get(team)?.workspace;
    if (old && old.bot !== workspace?.bot) botApi.unregisterPoster(old.bot);
    // A rejected post reveals a removal whose event never came. But SLACK_BOT_TOKEN may just be out of date.
    const onRevoked = async (): Promise<void> =>
      credentials === this.fromSettings ? undefined : this.removeIfRevoked(team);
    if (workspace) botApi.registerPoster(workspace.bot, new SlackPoster(workspace, onRevoked));
    if (workspace || encrypted) this.byTeam.set(team, { workspace, encrypted });
    else this.byTeam.delete(team);
  }
}
