import { messageOf } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import { type Reply, withNote } from '../../src/chat/reply.js';
import { type Finding, failed, passed } from './adapter.js';

/** One test message in a real channel. Nothing falls back here: each step throws the platform's own error. */
export interface ChannelProbe {
  post(reply: Reply): Promise<void>;
  edit(reply: Reply): Promise<void>;
  downloadPicture(): Promise<Uint8Array>;
  /** Removes whatever was posted, even if posting failed half-way. */
  delete(): Promise<void>;
  /** What the operator should do about an error, if that is known. */
  fixFor(error: unknown): string | undefined;
}

const CHECK_NETWORK = 'Check the network, and try again.';
const CHECK_FILE_HOST = "Check that this machine can reach the platform's file host.";

/** A platform may compress a picture again, but this much of a PNG stays: its signature, width and height. */
const PNG_HEADER_BYTES = 24;
const headerOf = (png: Uint8Array = new Uint8Array()): Buffer =>
  Buffer.from(png.subarray(0, PNG_HEADER_BYTES));

/** Posts the sample, edits it, downloads its picture and deletes it. Each step gives one finding. */
export async function probeChannel(probe: ChannelProbe, sample: Reply): Promise<Finding[]> {
  const findings: Finding[] = [];

  async function step(name: string, usualFix: string, run: () => Promise<void>): Promise<boolean> {
    try {
      await run();
      findings.push(passed(`${name}.`));
      return true;
    } catch (error) {
      const cause = error instanceof Refusal ? error.details.problem : messageOf(error);
      const oneLine = cause.replace(/\.$/, '').replace(/\.?\n/g, '; ');
      findings.push(failed(`${name}: ${oneLine}. ${probe.fixFor(error) ?? usualFix}`));
      return false;
    }
  }

  async function download(): Promise<void> {
    if (!headerOf(await probe.downloadPicture()).equals(headerOf(sample.picture?.png)))
      throw new Error('Something else came in its place');
  }

  const isPosted = await step('Post a sample with its picture and buttons', CHECK_NETWORK, () =>
    probe.post(sample),
  );
  if (isPosted) {
    await step('Edit it', CHECK_NETWORK, () => probe.edit(withNote(sample, 'Editing works.')));
    await step('Download its picture', CHECK_FILE_HOST, download);
  }
  // A failed post may have left part of the sample behind. Cleaning up after it is reported only if that fails.
  const isDeleted = await step('Delete it', 'Delete the sample by hand.', () => probe.delete());
  return !isPosted && isDeleted ? findings.slice(0, -1) : findings;
}
