/** Runs tasks that have the same key one at a time, in the order in which they were added. */
export class KeyedMutex {
  private readonly lastByKey = new Map<string, Promise<unknown>>();

  async runExclusive<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = Promise.resolve(this.lastByKey.get(key)).then(work);
    const settled = result.catch(() => {});
    this.lastByKey.set(key, settled);
    await settled;
    if (this.lastByKey.get(key) === settled) this.lastByKey.delete(key);
    return result;
  }

  /** Waits for the lock, and returns a function that releases it. */
  acquire(key: string): Promise<() => void> {
    return new Promise((resolve) => this.runExclusive(key, () => new Promise<void>(resolve)));
  }
}
