import { setImmediate as nextTurn } from 'node:timers/promises';

/** Answers that this process has received and not yet saved, so that a slow database cannot make them late. */
export class AnswersInFlight {
  private readonly byRound = new Map<string, Set<Promise<unknown>>>();

  async track<Result>(roundId: string, step: Promise<Result>): Promise<Result> {
    const steps = this.byRound.get(roundId) ?? new Set();
    this.byRound.set(roundId, steps.add(step));
    try {
      return await step;
    } finally {
      steps.delete(step);
      if (steps.size === 0) this.byRound.delete(roundId);
    }
  }

  /** An answer takes two steps: finding its round, and being saved. */
  async landed(roundId: string): Promise<void> {
    for (let step = 0; step < 2 && this.byRound.has(roundId); step++) {
      await Promise.allSettled(this.byRound.get(roundId) ?? []);
      await nextTurn();
    }
  }
}
