import { EventEmitter, once } from 'node:events';
import { Busy } from '../base/busy.js';
import { SECOND } from '../base/clock.js';
import { LIMITS } from '../puzzle/input/limits.js';
import { isProgramName } from '../puzzle/input/program.js';
import { type Attachment, isPicture, type Request } from './request.js';

/** Decoding, solving and saving take over ten times an input's size. A larger request takes the whole budget. */
const BUDGET_BYTES = 4 * LIMITS.bytes;
/** Small inputs have some room of their own on top, so that they never wait for large ones. */
const SMALL_INPUT_BYTES = 256 * 1024;
const ROOM_FOR_SMALL_INPUTS = 8 * SMALL_INPUT_BYTES;
/** A download needs a connection and buffers, however small its file is. */
const MIN_FILE_BYTES = 16 * 1024;
const MAX_WAIT_MS = 30 * SECOND;

/** Waits for room in the budget, and holds it until the request ends. @throws {Busy} if that takes too long. */
export type Reserve = (bytes: number) => Promise<void>;

/** Limits the bytes of input that all requests together download or load from the database. */
export class MemoryBudget {
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly byRequest = new WeakMap<Promise<unknown>, number>();
  private reserved = 0;

  /** `until` settles when the request ends. No request counts for more than the budget, or it would wait for itself. */
  async reserve(wanted: number, until: Promise<unknown>): Promise<void> {
    const earlier = this.byRequest.get(until) ?? 0;
    const bytes = Math.min(wanted, BUDGET_BYTES - earlier);
    this.byRequest.set(until, earlier + bytes);
    // Large inputs may use half of the extra room, so that small ones cannot block them for ever.
    const limit = BUDGET_BYTES + ROOM_FOR_SMALL_INPUTS / (bytes <= SMALL_INPUT_BYTES ? 1 : 2);
    let signal: AbortSignal | undefined;
    while (this.reserved + bytes > limit) {
      signal ??= AbortSignal.timeout(MAX_WAIT_MS);
      await once(this.events, 'release', { signal }).catch(() => Promise.reject(new Busy(MAX_WAIT_MS)));
    }
    this.reserved += bytes;
    void until.finally(() => {
      this.reserved -= bytes;
      this.events.emit('release');
    });
  }
}

/** The bytes that reading these files will take. A file with no stated size counts as the largest allowed, and a larger one is never downloaded. */
export function sizeOf(files: readonly Attachment[]): number {
  return files
    .filter((file) => !isPicture(file) && !isProgramName(file.name))
    .map(({ size = LIMITS.bytes }) => (size > LIMITS.bytes ? 0 : Math.max(size, MIN_FILE_BYTES)))
    .reduce((sum, size) => sum + size, 0);
}

/** The first read reserves room for all the files. Reserving file by file could deadlock two requests. */
function reserveOnRead(files: readonly Attachment[], reserve: Reserve): Attachment[] {
  let reserving: Promise<void> | undefined;
  return files.map((file) => ({
    ...file,
    async read() {
      reserving ??= reserve(sizeOf(files));
      await reserving;
      return file.read();
    },
  }));
}

/** Puts a request's files, and those of the message that it replies to, under the budget. */
export function withinBudget(request: Request, reserve: Reserve): Request {
  const { files, readParent } = request;
  return {
    ...request,
    files: reserveOnRead(files, reserve),
    readParent:
      readParent &&
      (() =>
        readParent().then((parent) => parent && { ...parent, files: reserveOnRead(parent.files, reserve) })),
  };
}
