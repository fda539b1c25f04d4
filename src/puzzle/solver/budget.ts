/** What one search may spend before it settles for an unproved answer. */
export interface Budget {
  /** Ten seconds unless given. */
  readonly milliseconds?: number;
  /** For the search's own tables; 48 MiB unless given. */
  readonly bytes?: number;
}

export class OverBudget extends Error {}

/** Reading the clock costs more than a step, and a contest system finishes before the first reading. */
const STEPS_BETWEEN_READINGS = 512;

export class Meter {
  private steps = 0;
  private deadline?: number;

  constructor(private readonly budget: Budget) {}

  step(): void {
    if (++this.steps % STEPS_BETWEEN_READINGS !== 0) return;
    const now = Date.now();
    this.deadline ??= now + (this.budget.milliseconds ?? 10_000);
    if (now >= this.deadline) throw new OverBudget();
  }

  hold(bytes: number): void {
    if (bytes > (this.budget.bytes ?? 48 * 1024 * 1024)) throw new OverBudget();
  }
}
