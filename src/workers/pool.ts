import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { Busy } from '../base/busy.js';
import type { Log } from '../base/log.js';
import { Refusal } from '../base/refusal.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import type { JobName } from './jobs.js';
import type { Heartbeat, TaskResult, WorkerTask } from './worker.js';

interface PoolOptions {
  readonly threads: number;
  /** How many tasks may be running or waiting. */
  readonly capacity: number;
  /** The Unix nice value of the threads: 0 is the normal priority, and 19 the lowest. */
  readonly niceness?: number;
  /** The memory for new objects in each thread. */
  readonly youngGenerationMb?: number;
}

/** If a task runs this much past its time limit, its thread is ended. */
const GRACE_MS = 20_000;

function overBudget(resource: string): Refusal {
  return new Refusal({
    problem: `That needed more ${resource} than one request may use.`,
    fix: 'Try a smaller input.',
  });
}

/** Threads with a bounded queue. A thread that dies is replaced, and only its own task fails. */
export class Pool {
  /** Started by the first task, since many processes never use the heavy pool. */
  private piscina?: Piscina;
  private isClosed = false;
  /** The tasks that are running or waiting, oldest first. */
  private readonly tasks = new Map<number, { queuedAt: number; onHeartbeat(progress?: Progress): void }>();
  private nextTaskId = 0;

  constructor(
    private readonly options: PoolOptions,
    private readonly log: Log,
  ) {}

  get load(): number {
    return this.tasks.size;
  }

  get isFull(): boolean {
    return this.load >= this.options.capacity;
  }

  /** The age of the oldest task, in milliseconds. */
  get oldestTaskAgeMs(): number {
    const [oldest] = this.tasks.values();
    return oldest ? performance.now() - oldest.queuedAt : 0;
  }

  async run<Name extends JobName>(
    task: WorkerTask<Name>,
    report?: (progress: Progress) => void,
  ): Promise<TaskResult<Name>> {
    if (this.isFull) throw new Busy(task.limit.milliseconds);
    if (this.isClosed) throw new Error('The workers are closed');
    this.piscina ??= this.start();
    const taskId = this.nextTaskId++;
    const timeout = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const onHeartbeat = (progress?: Progress): void => {
      // The timer starts at the first heartbeat, so that time in the queue does not count.
      timer ??= setTimeout(() => timeout.abort(), task.limit.milliseconds + GRACE_MS);
      if (progress) report?.(progress);
    };
    this.tasks.set(taskId, { queuedAt: performance.now(), onHeartbeat });
    try {
      return await this.piscina.run({ ...task, taskId }, { signal: timeout.signal });
    } catch (error) {
      if (timeout.signal.aborted) throw overBudget('time');
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') throw overBudget('memory');
      throw error;
    } finally {
      clearTimeout(timer);
      this.tasks.delete(taskId);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.piscina?.destroy();
  }

  private start(): Piscina {
    const piscina = new Piscina({
      filename: createRequire(import.meta.url).resolve('#worker'),
      name: 'runTask',
      minThreads: 1,
      maxThreads: this.options.threads,
      idleTimeout: 60_000,
      niceIncrement: this.options.niceness ?? 0,
      recordTiming: false,
      resourceLimits: {
        maxOldGenerationSizeMb: 256,
        maxYoungGenerationSizeMb: this.options.youngGenerationMb ?? 8,
      },
    });
    piscina.on('message', ({ taskId, progress }: Heartbeat) => this.tasks.get(taskId)?.onHeartbeat(progress));
    piscina.on('error', (err: unknown) => this.log.error({ err }, 'An idle worker failed'));
    return piscina;
  }
}
