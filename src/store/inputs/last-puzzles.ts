import { DAY, MINUTE } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import type { Db } from '../db/db.js';
import { DAYS_KEPT } from './saved-inputs.js';

export const MINUTES_REMEMBERED = 30;

/** Stored as JSON, so later versions must still read it. */
export interface LastPuzzle {
  /** Of the saved input. */
  readonly id: string;
  /** Where it was checked, and so saved without its solutions. */
  readonly isDraft?: boolean;
  /** It was only drawn, so a guess must not show its answer. */
  readonly isAnswerHidden?: boolean;
  readonly thread?: string;
  readonly dataSet: number;
  readonly isPrivate: boolean;
}

/** A command that takes no puzzle, so that "and the month?" can follow it. Stored as JSON too. */
export interface LastRequest {
  readonly command: string;
  readonly options: Readonly<Record<string, string>>;
}

type Speaker = Destination & { readonly user: string };
type Key = { readonly owner: string; readonly conversation: string };

const puzzleKey = ({ user, team, channel }: Speaker): Key => ({
  owner: user,
  conversation: `${team} ${channel}`,
});
const requestKey = (speaker: Speaker): Key =>
  puzzleKey({ ...speaker, channel: `${speaker.channel} request` });
const refusedKey = (speaker: Speaker): Key =>
  puzzleKey({ ...speaker, channel: `${speaker.channel} refused` });

/** Anyone in the thread may ask about its puzzle. The row holds only an id, and leads nowhere once that input is erased. */
const threadKey = ({ team, channel }: Destination, thread: string): Key => ({
  owner: `thread:${team}`,
  conversation: `${channel} ${thread}`,
});

/** Each user's own last puzzle and last request in each conversation, for a short time. */
export class LastPuzzles {
  /** A reply does not wait for a request to be remembered, so the next message may have to. */
  private lastRequestWrite: Promise<unknown> = Promise.resolve();

  constructor(private readonly db: Db) {}

  remember(speaker: Speaker, puzzle: LastPuzzle): Promise<void> {
    return this.write(puzzleKey(speaker), puzzle);
  }

  /** With the time at which it was remembered. */
  recall(speaker: Speaker): Promise<(LastPuzzle & { readonly at: number }) | undefined> {
    return this.read(puzzleKey(speaker));
  }

  rememberInThread(destination: Destination, thread: string, puzzle: LastPuzzle): Promise<void> {
    return this.write(threadKey(destination, thread), puzzle, DAYS_KEPT * DAY);
  }

  recallInThread(destination: Destination, thread: string): Promise<LastPuzzle | undefined> {
    return this.read<LastPuzzle>(threadKey(destination, thread));
  }

  rememberRequest(speaker: Speaker, request: LastRequest): Promise<void> {
    const writing = this.write(requestKey(speaker), request);
    this.lastRequestWrite = writing.catch(() => {});
    return writing;
  }

  async recallRequest(speaker: Speaker): Promise<LastRequest | undefined> {
    await this.lastRequestWrite;
    return this.read<LastRequest>(requestKey(speaker));
  }

  /** A refused paste may be the first half of a puzzle. */
  rememberRefused(speaker: Speaker, request: LastRequest): Promise<void> {
    return this.write(refusedKey(speaker), request);
  }

  recallRefused(speaker: Speaker): Promise<LastRequest | undefined> {
    return this.read<LastRequest>(refusedKey(speaker));
  }

  forget(speaker: Speaker): Promise<void> {
    return this.db.delete('last_puzzles', puzzleKey(speaker));
  }

  erase(owner: string): Promise<void> {
    return this.db.delete('last_puzzles', { owner });
  }

  private async write(
    key: Key,
    value: LastPuzzle | LastRequest,
    lifetime = MINUTES_REMEMBERED * MINUTE,
  ): Promise<void> {
    const change = { content: JSON.stringify(value), expires_at: this.db.clock() + lifetime };
    await this.db.upsert('last_puzzles', ['owner', 'conversation'], { ...key, ...change });
  }

  private async read<Value>(key: Key): Promise<(Value & { readonly at: number }) | undefined> {
    const row = await this.db.find('last_puzzles', key);
    if (!row || row.expires_at <= this.db.clock()) return undefined;
    return { ...JSON.parse(row.content), at: row.expires_at - MINUTES_REMEMBERED * MINUTE };
  }
}
