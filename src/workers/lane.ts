import { Piscina } from 'piscina';
import type { Log } from '../base/log.js';
import { Refusal } from '../base/refusal.js';
import { countOf } from '../base/words.js';
import type { Progress } from '../puzzle/solver/solve-all.js';
import type { JobName } from './jobs/index.js';
import type { Outcome, Signal, Task } from './protocol.js';

export interface LaneOptions {
  readonly workerFile: string;
  readonly heapMegabytes: number;
  readonly threads: number;
  /** How many tasks may be running or waiting. */
  readonly capacity: number;
  /** How far the threads give way to others for the processor, from 0 to 19. */
  readonly niceness: number;
  /** A task that overstays its own budget by this much has its thread ended. */
  readonly graceMilliseconds: number;
}

export class Busy extends Refusal {
  constructor(retryMilliseconds: number) {
    const wait = countOf(Math.max(1, Math.ceil(retryMilliseconds / 1000)), 'second');
    super({
      problem: 'I have too much work in hand just now.',
      fix: `Try again in ${wait}.`,
      isTemporary: true,
    });
  }
}

function overBudget(resource: string): Refusal {
  return new Refusal({
    problem: `That needed more ${resource} than one request may use.`,
    fix: 'Try a smaller input.',
  });
}

/** A pool of threads with a bounded queue. A thread that dies is replaced, and only its own task fails. */
export class Lane {
  /** Started by the first task, since many processes never have one for the heavy lane. */
  private pool?: Piscina;
  private isClosed = false;
  /** Those that are running or waiting, oldest first. */
  private readonly tasks = new Map<number, { arrivedAt: number; onSignal(signal: Signal): void }>();
  private nextTaskId = 0;

  constructor(
    private readonly options: LaneOptions,
    private readonly log: Log,
  ) {}

  get load(): number {
    return this.tasks.size;
  }

  get isFull(): boolean {
    return this.load >= this.options.capacity;
  }

  /** How many milliseconds the oldest task has been in hand. */
  get lag(): number {
    const [oldest] = this.tasks.values();
    return oldest ? performance.now() - oldest.arrivedAt : 0;
  }

  async run<Name extends JobName>(
    task: Task<Name>,
    report?: (progress: Progress) => void,
  ): Promise<Outcome<Name>> {
    if (this.isFull) throw new Busy(task.terms.milliseconds);
    if (this.isClosed) throw new Error('The workers are closed');
    this.pool ??= this.start();
    const taskId = this.nextTaskId++;
    const overtime = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const onSignal = ({ progress }: Signal): void => {
      // Timed from the first signal, so that waiting in the queue costs a task nothing.
      timer ??= setTimeout(() => overtime.abort(), task.terms.milliseconds + this.options.graceMilliseconds);
      if (progress) report?.(progress);
    };
    this.tasks.set(taskId, { arrivedAt: performance.now(), onSignal });
    try {
      return await this.pool.run({ ...task, taskId }, { signal: overtime.signal });
    } catch (error) {
      if (overtime.signal.aborted) throw overBudget('time');
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') throw overBudget('memory');
      throw error;
    } finally {
      clearTimeout(timer);
      this.tasks.delete(taskId);
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.pool?.destroy();
  }

  private start(): Piscina {
    const { workerFile, threads, niceness, heapMegabytes } = this.options;
    const pool = new Piscina({
      filename: workerFile,
      name: 'runTask',
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: 60_000,
      niceIncrement: niceness,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 8 },
    });
    pool.on('message', (signal: Signal) => this.tasks.get(signal.taskId)?.onSignal(signal));
    pool.on('error', (err: unknown) => this.log.error({ err }, 'An idle worker failed'));
    return pool;
  }
}
