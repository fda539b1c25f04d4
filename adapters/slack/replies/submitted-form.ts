import type { ViewErrorsResponseAction, ViewOutput } from '@slack/bolt';
import { printable } from '../../../src/base/words.js';
import type { Reply } from '../../../src/chat/reply.js';
import { plainText } from '../../shared/fit.js';

/** Slack needs the acknowledgement within three seconds. */
const CLOSE_AFTER_MS = 2000;
const MAX_ERROR_LENGTH = 500;

/** Keeps a submitted form open until the first reply, so that a mistake can be shown in it. */
export class SubmittedForm {
  private readonly timer = setTimeout(() => this.close(), CLOSE_AFTER_MS);
  private isOpen = true;

  constructor(
    private readonly view: ViewOutput,
    private readonly acknowledge: (response?: ViewErrorsResponseAction) => Promise<void>,
  ) {}

  /** Shows a refusal under the first field that was filled in, and returns true. Other replies close the form. */
  async showRefusal({ isRefusal, paragraphs }: Reply): Promise<boolean> {
    const isShown = this.isOpen && !!isRefusal;
    const blocks = Object.entries(this.view.state.values);
    const filled = blocks.find(([, block]) =>
      Object.values(block).some((it) => it.value || it.files?.length),
    );
    const words = paragraphs.filter(({ kind }) => kind === 'line').map(plainText);
    const errors = { [(filled ?? blocks[0])?.[0] ?? '']: printable(words.join(' '), MAX_ERROR_LENGTH) };
    await this.close(isShown ? { response_action: 'errors', errors } : undefined);
    return isShown;
  }

  async close(response?: ViewErrorsResponseAction): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearTimeout(this.timer);
    await this.acknowledge(response);
  }
}
