import type { InstallationStore } from '@slack/bolt';
import { KeyedMutex } from '../../src/base/keyed-mutex.js';
import type { Log } from '../../src/base/log.js';
import type { Membership } from '../../src/store/teams/teams.js';
import type { Host } from '../shared/adapter.js';
import { errorName, type SlackSettings } from './api.js';
import { decrypt, encrypt } from './encryption.js';
import { SlackPoster } from './replies/poster.js';
import { type Grant, qualified, Workspace } from './workspace.js';

interface Known {
  /** Missing if the stored token does not open. */
  readonly workspace?: Workspace;
  /** What it was read from. Missing for the token of the settings. */
  readonly encrypted?: string;
}

const REJECTIONS = ['account_inactive', 'token_revoked', 'invalid_auth'];

/** Any other failure is thrown, because it says nothing about the token. */
function hasWorkingToken({ api }: Workspace): Promise<boolean> {
  return api.patient.auth.test().then(
    () => true,
    (error: unknown) => (REJECTIONS.includes(errorName(error) ?? '') ? false : Promise.reject(error)),
  );
}

/** The workspaces that this process serves: the one of SLACK_BOT_TOKEN, and those installed through OAuth. */
export class Workspaces {
  /** By team. */
  private readonly known = new Map<string, Known>();
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly settings: SlackSettings,
    private readonly host: Host,
    private readonly log: Log,
    private readonly fixed?: Grant,
  ) {
    if (fixed) this.serve(qualified(fixed.teamId), fixed);
  }

  /** For Bolt's OAuth, which stores what a team grants and asks for it with each request. */
  readonly installationStore: InstallationStore = {
    storeInstallation: async ({ team, bot }) => {
      if (!team || !bot)
        throw new Error('The app is installed in one workspace at a time, not in a whole organisation');
      const grant: Grant = {
        teamId: team.id,
        botToken: bot.token,
        botId: bot.id,
        botUserId: bot.userId,
        scopes: bot.scopes,
      };
      await this.store(grant);
      const workspace = await this.inTurn(() => this.load(qualified(team.id)));
      if (workspace) await this.host.store.teams.recordPresent(workspace.bot, [workspace.team]);
    },
    fetchInstallation: async ({ teamId = '' }) => {
      const grant = (await this.find(teamId))?.grant;
      if (!grant) {
        // Slack sends requests only where the app is installed, so this workspace's data must stay.
        await this.host.store.retention.recordUse(qualified(teamId));
        throw new Error(`The app is not installed in the workspace ${teamId}`);
      }
      const bot = { token: grant.botToken, id: grant.botId ?? '', userId: grant.botUserId ?? '', scopes: [] };
      return {
        team: { id: teamId },
        enterprise: undefined,
        user: { id: '', token: undefined, scopes: undefined },
        bot,
      };
    },
  };

  /** Without OAuth there is one token, and it serves whatever workspace Slack sends requests from. */
  async find(teamId: string | undefined): Promise<Workspace | undefined> {
    if (!this.settings.oauth) return [...this.known.values()][0]?.workspace;
    const team = qualified(teamId ?? '');
    return this.known.get(team)?.workspace ?? this.inTurn(() => this.load(team));
  }

  /** Learns what other processes have installed or removed. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const stored = new Map(
        (await this.host.store.installations.all()).map(({ team, sealed }) => [team, sealed]),
      );
      for (const team of new Set([...stored.keys(), ...this.known.keys()]))
        await this.follow(team, stored.get(team));
    });
  }

  /** Believes that the app is removed only if Slack rejects the workspace's newest token. */
  async removeIfRevoked(team: string): Promise<void> {
    const { workspace, encrypted } = (await this.newest(team)) ?? {};
    if (!workspace || (await hasWorkingToken(workspace))) return;
    const { teams, installations } = this.host.store;
    await teams.recordRemoved(workspace.bot, team);
    if (!encrypted) return;
    await installations.remove(team, encrypted);
    await this.newest(team);
  }

  /** Undefined where another app's bot is asked about, or the stored token does not open. */
  async isInstalled({ bot, team }: Membership): Promise<boolean | undefined> {
    if (!team.startsWith(qualified(''))) return undefined;
    const known = await this.newest(team);
    if (known?.workspace?.bot === bot) return hasWorkingToken(known.workspace);
    // A removal is recorded only after Slack has rejected the token, and installing again would have given another.
    return known || (await this.host.store.installations.find(team)) ? undefined : false;
  }

  private async newest(team: string): Promise<Known | undefined> {
    if (this.settings.oauth) await this.inTurn(() => this.load(team));
    return this.known.get(team);
  }

  private store(grant: Grant): Promise<void> {
    const team = qualified(grant.teamId);
    return this.host.store.installations.put(
      team,
      encrypt(JSON.stringify(grant), team, this.settings.oauth?.keys[0] ?? ''),
    );
  }

  private async load(team: string): Promise<Workspace | undefined> {
    await this.follow(team, await this.host.store.installations.find(team));
    return this.known.get(team)?.workspace;
  }

  private async follow(team: string, encrypted: string | undefined): Promise<void> {
    if (this.known.get(team)?.encrypted === encrypted) return;
    const opened = encrypted
      ? (this.settings.oauth?.keys ?? []).map((key) => decrypt(encrypted, team, key))
      : [];
    const text = opened.find((each) => each !== undefined);
    if (encrypted && !text)
      this.log.error(
        `The token of ${team} does not open. Restore the secret or key that it was stored under, or install again.`,
      );
    const grant: Grant | undefined = text ? JSON.parse(text) : undefined;
    this.serve(
      team,
      grant ?? (team === qualified(this.fixed?.teamId ?? '?') ? this.fixed : undefined),
      encrypted,
    );
    // A token stored under an older key moves to the first.
    if (grant && !opened[0]) await this.store(grant);
  }

  private serve(team: string, grant: Grant | undefined, encrypted?: string): void {
    const { host, log } = this;
    const workspace = grant && new Workspace(grant, this.settings.apiUrl, host.store, log);
    const old = this.known.get(team)?.workspace;
    if (old && old.bot !== workspace?.bot) host.detach(old.bot);
    // A rejected post reveals a removal whose event never came. The token of the settings may only be due for a change.
    const onRevoked = async (): Promise<void> =>
      grant === this.fixed ? undefined : this.removeIfRevoked(team);
    if (workspace) host.attach(workspace.bot, new SlackPoster(workspace, onRevoked));
    if (workspace || encrypted) this.known.set(team, { workspace, encrypted });
    else this.known.delete(team);
  }

  /** Changes take turns, or a slow reading of all installations could undo a newer one. */
  private inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    return this.mutex.runExclusive('installations', change);
  }
}
