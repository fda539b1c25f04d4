import { SECOND } from '../../../src/base/clock.js';
import type { Random } from '../../../src/base/random.js';
import { countOf } from '../../../src/base/words.js';
import { stressFiles } from '../../../src/check/stress/inputs.js';
import { dependsOnLabelOrder, probe } from '../../../src/check/stress/probe.js';
import { Shrinker } from '../../../src/check/stress/shrink.js';
import { judgeRun, type Trial } from '../../../src/check/stress/trial.js';
import { formatInput } from '../../../src/puzzle/format.js';
import type { TunnelSystem } from '../../../src/puzzle/system.js';
import { showProgress } from '../shell.js';
import type { Program } from './program.js';
import { describeSize, type Findings } from './report.js';

const SHRINK_TIMEOUT_MS = 30 * SECOND;

/** The stages of a stress test, each with its time limit. */
export class Session {
  passedDataSets = 0;
  private slowestPass = 0;

  constructor(
    private readonly program: Pick<Program, 'run'>,
    private readonly random: Random,
    private readonly timeout: number,
  ) {}

  /** Returns the first failing run, or undefined if the time runs out first. */
  async search(milliseconds: number): Promise<Trial | undefined> {
    const deadline = Date.now() + milliseconds;
    for (const systems of stressFiles(this.random)) {
      const secondsLeft = Math.max(0, Math.ceil((deadline - Date.now()) / SECOND));
      showProgress(`${countOf(this.passedDataSets, 'data set')} right, ${secondsLeft} s to go...`);
      const trial = await this.runOn(systems);
      if (trial.failure) return trial;
      this.passedDataSets += systems.length;
      if (Date.now() >= deadline) break;
    }
    return undefined;
  }

  async shrink(found: Trial): Promise<Trial> {
    const start = found.failure === 'timeout' ? await this.isolateTimeout(found) : found;
    // Waiting out the whole limit for each candidate is slow, so a shorter one is tried first.
    const shortLimit = Math.max(SECOND / 2, 3 * this.slowestPass);
    if (start.failure === 'timeout' && shortLimit < this.timeout) {
      const smallest = await this.shrinkWithin(start, shortLimit);
      const confirmed = smallest === start ? start : await this.runOn(smallest.systems);
      if (confirmed.failure) return confirmed;
    }
    return this.shrinkWithin(start, this.timeout);
  }

  async investigate(smallest: Trial): Promise<Findings> {
    showProgress('Looking for the cause...');
    return {
      diagnosis: await probe(smallest, this.runOn, this.random),
      dependsOnLabelOrder: await dependsOnLabelOrder(smallest, this.runOn),
    };
  }

  /** Tries the first unanswered data set alone, and then the others, since buffered answers may have been lost. */
  private async isolateTimeout(found: Trial): Promise<Trial> {
    const { systems, output } = found;
    if (systems.length === 1) return found;
    const answered = output.filter(({ answer }) => answer).length;
    const deadline = Date.now() + Math.max(SHRINK_TIMEOUT_MS, 2 * this.timeout);
    for (const system of [...systems.slice(answered), ...systems.slice(0, answered)]) {
      showProgress('Looking for the data set that takes too long...');
      const alone = await this.runOn([system]);
      if (alone.failure) return alone;
      if (Date.now() >= deadline) break;
    }
    return found;
  }

  private shrinkWithin(start: Trial, limit: number): Promise<Trial> {
    const deadline = Date.now() + SHRINK_TIMEOUT_MS;
    const shouldContinue = (smallest: Trial): boolean => {
      showProgress(`Shrinking a failure: ${describeSize(smallest)}...`);
      return Date.now() < deadline;
    };
    return new Shrinker(start, (systems) => this.runOn(systems, limit), shouldContinue).shrink(this.random);
  }

  private readonly runOn = async (systems: readonly TunnelSystem[], limit = this.timeout): Promise<Trial> => {
    const start = Date.now();
    const trial = judgeRun(systems, await this.program.run(formatInput(systems), limit));
    if (!trial.failure) this.slowestPass = Math.max(this.slowestPass, Date.now() - start);
    return trial;
  };
}
