import { DAY } from '../../../src/base/clock.js';
import { KeyedMutex } from '../../../src/base/keyed-mutex.js';
import type { Log } from '../../../src/base/log.js';
import type { Reply } from '../../../src/chat/reply.js';
import { DAYS_KEPT } from '../../../src/store/inputs/saved-inputs.js';
import type { SentReplies } from '../../../src/store/inputs/sent-replies.js';
import type { SlackApi } from '../api.js';
import { deleteFile, type UploadedFile, type UploadResult } from './uploads.js';

/** Identifies a message by its timestamp, or by its tag if Slack never gave the timestamp. */
export const messageKey = (channel: string, id: string): string => `slack:message:${channel}:${id}`;

/**
 * Stores which files belong to which message, so that any process can delete them. The record lasts
 * as long as the message's buttons work. No method rejects.
 */
export class MessageFiles {
  private readonly mutex = new KeyedMutex();

  constructor(
    private readonly api: SlackApi,
    private readonly store: SentReplies,
    private readonly log: Log,
  ) {}

  /**
   * Records a message's new files. If `edit` has replaced its text, the earlier files that `edit` does not
   * repeat are deleted in the background.
   */
  replace(key: string, uploads: Promise<UploadResult[]>, edit: Reply | undefined): Promise<void> {
    const isKept = ({ name }: UploadedFile): boolean =>
      edit?.files?.some((file) => file.isAlreadyUploaded && file.name === name) ?? false;
    return this.withLock(key, async () => {
      const earlier = edit ? await this.read(key) : [];
      for (const file of earlier) if (!isKept(file)) void this.delete(key, file);
      const current = [...earlier.filter(isKept), ...(await uploads).flatMap(({ files }) => files)];
      if (earlier.length + current.length > 0) await this.write(key, current);
    });
  }

  async deleteAll(channel: string, id: string): Promise<void> {
    const key = messageKey(channel, id);
    let files: UploadedFile[] = [];
    await this.withLock(key, async () => {
      files = await this.read(key);
      if (files.length > 0) await this.write(key, []);
    });
    await Promise.all(files.map((file) => this.delete(key, file)));
  }

  /** Does nothing if the message has been replaced since the file was uploaded. */
  markLost(key: string, id: string): Promise<void> {
    return this.withLock(key, async () => {
      const files = (await this.read(key)).map((file) => (file.id === id ? { ...file, isLost: true } : file));
      await this.write(key, files);
    });
  }

  async hasLostFile(key: string): Promise<boolean> {
    return (await this.read(key).catch(() => [])).some(({ isLost }) => isLost);
  }

  /** A file that cannot be deleted is recorded again, so that the message's next change retries. */
  private async delete(key: string, { id, name }: UploadedFile): Promise<void> {
    try {
      await deleteFile(this.api, id);
    } catch (err) {
      this.log.warn({ err }, 'Could not delete a file');
      await this.withLock(key, async () => this.write(key, [...(await this.read(key)), { id, name }]));
    }
  }

  private async read(key: string): Promise<UploadedFile[]> {
    return JSON.parse((await this.store.find(key)) ?? '[]');
  }

  private write(key: string, files: readonly UploadedFile[]): Promise<void> {
    return this.store.remember(key, JSON.stringify(files), DAYS_KEPT * DAY);
  }

  /** Changes run in order, so a picture that is outdated before its upload ends is still deleted. */
  private withLock(key: string, work: () => Promise<void>): Promise<void> {
    return this.mutex
      .runExclusive(key, work)
      .catch((err: unknown) => this.log.warn({ err }, 'Could not keep track of the files of a message'));
  }
}
