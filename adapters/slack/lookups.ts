import { Refusal } from '../../src/refusal.js';
import { Downloader } from '../download.js';
import { errorName, type SlackApi, type SlackSettings, scopeFix } from './api.js';

export interface SlackFile {
  readonly id: string;
  readonly name?: string | null;
  readonly size?: number;
  readonly url_private?: string;
}

const WITHHELD = ['file_not_found', 'file_deleted', 'access_denied', 'not_visible'];

function blameScope(scope: string, problem: string): (error: unknown) => never {
  return (error) => {
    throw errorName(error) === 'missing_scope' ? new Refusal({ problem, fix: scopeFix(scope) }) : error;
  };
}

/** What a request may need from Slack beyond its payload. */
export class SlackLookups {
  private readonly downloader: Downloader;

  constructor(
    private readonly api: SlackApi,
    { apiUrl, botToken }: SlackSettings,
  ) {
    const accessFix = `${scopeFix('files:read')} Or paste the text.`;
    this.downloader = new Downloader({
      fileOrigins: ['https://files.slack.com'],
      apiUrl,
      token: botToken,
      accessFix,
    });
  }

  /** Always downloads: a snippet's event holds only a preview. */
  async read(file: SlackFile): Promise<Uint8Array> {
    // In a channel shared between workspaces, an event gives nothing but the id.
    const details = file.url_private ? file : await this.describe(file);
    if (!details?.url_private)
      throw new Refusal({ problem: 'Slack does not let me read that file.', fix: 'Paste its text instead.' });
    return this.downloader.read({
      name: details.name ?? 'the file',
      url: details.url_private,
      size: details.size,
    });
  }

  async isAdmin(userId: string): Promise<boolean> {
    const { user } = await this.api.chat.users
      .info({ user: userId })
      .catch(blameScope('users:read', 'I cannot tell who is a moderator.'));
    return Boolean(user?.is_admin || user?.is_owner);
  }

  private async describe({ id }: SlackFile): Promise<Omit<SlackFile, 'id'> | undefined> {
    try {
      return (await this.api.chat.files.info({ file: id })).file;
    } catch (error) {
      if (WITHHELD.includes(errorName(error) ?? '')) return undefined;
      return blameScope('files:read', 'I may not read files.')(error);
    }
  }
}
