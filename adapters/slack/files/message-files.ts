import { DAY } from '../../../src/base/clock.js';
import { KeyedMutex } from '../../../src/base/keyed-mutex.js';
import type { Log } from '../../../src/base/log.js';
import type { Reply } from '../../../src/chat/reply.js';
import { DAYS_KEPT } from '../../../src/store/inputs/saved-inputs.js';
import type { SentReplies } from '../../../src/store/inputs/sent-replies.js';
import type { SlackApi } from '../api.js';
import { deleteFile, type UploadedFile } from './uploads.js';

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
   * repeat are deleted. Changes run in order, so an outdated picture is deleted as soon as its upload ends.
   */
  async replace(key: string, uploaded: Promise<UploadedFile[]> | [], edit?: Reply): Promise<void> {
    const isKept = ({ name }: UploadedFile): boolean =>
      edit?.files?.some((file) => file.isRepeat && file.name === name) ?? false;
    await this.mutex
      .runExclusive(key, async () => {
        const earlier: UploadedFile[] = JSON.parse((edit && (await this.store.find(key))) ?? '[]');
        const left = await Promise.all(earlier.map((file) => (isKept(file) ? file : this.tryToDelete(file))));
        const current = [...left.flat(), ...(await uploaded)];
        if (earlier.length + current.length > 0)
          await this.store.remember(key, JSON.stringify(current), DAYS_KEPT * DAY);
      })
      .catch((err: unknown) => this.log.warn({ err }, 'Could not keep track of the files of a message'));
  }

  deleteAll(channel: string, id: string): Promise<void> {
    return this.replace(messageKey(channel, id), [], { paragraphs: [] });
  }

  /** Returns the file if it is still there, so that the message's next change tries again. */
  private async tryToDelete(file: UploadedFile): Promise<UploadedFile[]> {
    try {
      await deleteFile(this.api, file.id);
      return [];
    } catch (err) {
      this.log.warn({ err }, 'Could not delete a file');
      return [file];
    }
  }
}
