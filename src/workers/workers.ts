import { availableParallelism } from 'node:os';
import type { Log } from '../base/log.js';
import { Refusal } from '../base/refusal.js';
import { CONTEST } from '../puzzle/contest-rules.js';
import type { Scene } from '../puzzle/picture/scene.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import type { JobInput, JobName, JobResult } from './jobs.js';
import { Pool } from './pool.js';
import type { TaskResult } from './worker.js';

export interface WorkerOptions {
  /** The solver's budget for one input. */
  readonly solveMilliseconds: number;
  /** With `low`, the default, slow jobs get the lowest priority and late pictures are skipped. */
  readonly priority?: 'low' | 'normal';
}

export interface RunOptions {
  /** The size of the input. A large one gets no quick try. */
  readonly bytes: number;
  readonly report?: (progress: Progress) => void;
  /** Gets the fingerprints of the systems that the job read. If it rejects, the result is withheld. */
  readonly checkFingerprints?: (fingerprints: readonly string[]) => Promise<void>;
}

const MAX_QUICK_BYTES = 96 * 1024;
const QUICK_TRY = { milliseconds: 50, isQuickTry: true };
/** About a second of work. That is enough for a burst, and for the slow first pictures of a new thread. */
const MAX_QUEUED_PICTURES = 100;
const QUICK_LOAD_THAT_STOPS_PICTURES = 16;
const MAX_PICTURE_WAIT_MS = 50;

async function valueOrThrow<Name extends JobName>(
  result: TaskResult<Name>,
  checkFingerprints?: RunOptions['checkFingerprints'],
): Promise<JobResult<Name>> {
  if (result.kind === 'refused') throw new Refusal(result.details);
  if (result.kind === 'needs more time') throw new Error('Only a quick try may ask for more time');
  await checkFingerprints?.(result.fingerprints);
  return result.value;
}

/**
 * Runs jobs off the main thread, in three pools. Size does not tell how hard an input is, so a
 * small one gets a short try in the quick pool, and moves to the heavy pool only if it needs to.
 */
export class Workers {
  readonly pools: Readonly<Record<'quick' | 'heavy' | 'picture', Pool>>;

  constructor(
    private readonly options: WorkerOptions,
    log: Log,
  ) {
    const threads = Math.min(4, Math.max(1, availableParallelism() - 2));
    const niceness = options.priority === 'normal' ? 0 : 19;
    this.pools = {
      quick: new Pool({ threads: 1, capacity: 256 }, log),
      heavy: new Pool({ threads, capacity: 6 * threads, niceness }, log),
      // A picture makes about 7 MB of garbage. With less room, much of it would reach the old generation.
      picture: new Pool({ threads: 1, capacity: MAX_QUEUED_PICTURES, youngGenerationMb: 24 }, log),
    };
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { bytes, report, checkFingerprints }: RunOptions,
  ): Promise<JobResult<Name>> {
    if (bytes <= MAX_QUICK_BYTES) {
      const result = await this.pools.quick.run({ name, input, limit: QUICK_TRY });
      if (result.kind !== 'needs more time') return valueOrThrow(result, checkFingerprints);
    }
    const limit = { milliseconds: this.options.solveMilliseconds };
    return valueOrThrow(await this.pools.heavy.run({ name, input, limit }, report), checkFingerprints);
  }

  /** Returns undefined when the bot is busy, because answers matter more than pictures. */
  paint(scene: Scene): Promise<Uint8Array> | undefined {
    const { picture, quick } = this.pools;
    if (picture.isFull || quick.load >= QUICK_LOAD_THAT_STOPS_PICTURES) return undefined;
    // Painting watches no clock. Only the pool's grace time limits it.
    return picture.run({ name: 'picture', input: scene, limit: { milliseconds: 0 } }).then(valueOrThrow);
  }

  /** True if a new picture would delay its reply too long. */
  get isPictureQueueSlow(): boolean {
    return this.options.priority !== 'normal' && this.pools.picture.oldestTaskAgeMs > MAX_PICTURE_WAIT_MS;
  }

  /** Code is many times slower until V8 has optimised it, so the first requests would queue. Never rejects. */
  async warmUp(): Promise<void> {
    try {
      const { input } = await this.run('generate', { seed: 1 }, { bytes: 0 });
      for (let dataSet = 1; dataSet <= CONTEST.dataSets; dataSet++) {
        const request = { source: input, dataSet, withExplanation: true };
        const { view } = await this.run('answer', request, { bytes: input.length });
        if (view.scene) await this.paint(view.scene);
      }
      await this.run('check', { sources: [input, '1 1'], dataSet: 1 }, { bytes: input.length });
    } catch {
      // A real request will meet the same fault, and report it.
    }
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }
}
