import { DAY, MINUTE } from '../../base/clock.js';
import type { Destination } from '../../base/destination.js';
import { KeyedMutex } from '../../base/keyed-mutex.js';
import type { Db } from '../db/db.js';
import { DAYS_KEPT } from './saved-inputs.js';

export const MINUTES_REMEMBERED = 30;

/** Stored as JSON, so later versions must still read it. */
export interface LastPuzzle {
  /** The id of the saved input. */
  readonly id: string;
  /** It was saved without its solutions, as after `check`. */
  readonly isDraft?: boolean;
  /** It was only drawn, so a guess must not show its answer. */
  readonly isAnswerHidden?: boolean;
  readonly thread?: string;
  readonly dataSet: number;
  /** How many it has, where that is known. */
  readonly dataSets?: number;
  readonly isPrivate: boolean;
}

/** A command that takes no puzzle, so that "and the month?" can follow it. Stored as JSON too. */
export interface LastRequest {
  readonly command: string;
  readonly options: Readonly<Record<string, string>>;
}

type Sender = Destination & { readonly user: string };
type Key = { readonly owner: string; readonly conversation: string };

const puzzleKey = ({ user, team, channel }: Sender): Key => ({
  owner: user,
  conversation: `${team} ${channel}`,
});
const requestKey = (sender: Sender): Key => puzzleKey({ ...sender, channel: `${sender.channel} request` });
const refusedKey = (sender: Sender): Key => puzzleKey({ ...sender, channel: `${sender.channel} refused` });

/** Anyone in the thread may ask about its puzzle. The row holds only an id, so erasing the input is enough. */
const threadKey = ({ team, channel }: Destination, thread: string): Key => ({
  owner: `thread:${team}`,
  conversation: `${channel} ${thread}`,
});

/** Each user's own last puzzle and last request in each conversation, for a short time. */
export class LastPuzzles {
  /** A reply does not wait for a request to be remembered, so the user's next message must wait for that write. */
  private readonly mutex = new KeyedMutex();

  constructor(private readonly db: Db) {}

  remember(sender: Sender, puzzle: LastPuzzle): Promise<void> {
    return this.write(puzzleKey(sender), puzzle);
  }

  /** `at` is when it was remembered. */
  recall(sender: Sender): Promise<(LastPuzzle & { readonly at: number }) | undefined> {
    return this.read(puzzleKey(sender));
  }

  rememberInThread(destination: Destination, thread: string, puzzle: LastPuzzle): Promise<void> {
    return this.write(threadKey(destination, thread), puzzle, DAYS_KEPT * DAY);
  }

  recallInThread(destination: Destination, thread: string): Promise<LastPuzzle | undefined> {
    return this.read<LastPuzzle>(threadKey(destination, thread));
  }

  rememberRequest(sender: Sender, request: LastRequest): Promise<void> {
    return this.mutex.runExclusive(sender.user, () => this.write(requestKey(sender), request));
  }

  recallRequest(sender: Sender): Promise<LastRequest | undefined> {
    return this.mutex.runExclusive(sender.user, () => this.read<LastRequest>(requestKey(sender)));
  }

  /** A refused paste may be the first half of a puzzle. */
  rememberRefused(sender: Sender, request: LastRequest): Promise<void> {
    return this.write(refusedKey(sender), request);
  }

  recallRefused(sender: Sender): Promise<LastRequest | undefined> {
    return this.read<LastRequest>(refusedKey(sender));
  }

  forget(sender: Sender): Promise<void> {
    return this.db.delete('last_puzzles', puzzleKey(sender));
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
    const row = await this.db.find('last_puzzles', { ...key, expires_at: { gt: this.db.clock() } });
    return row && { ...JSON.parse(row.content), at: row.expires_at - MINUTES_REMEMBERED * MINUTE };
  }
}
