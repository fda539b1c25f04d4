/** Keeps track, by key, of the promises that have not settled yet. */
export class InFlight {
  private readonly byKey = new Map<string, Set<Promise<unknown>>>();

  get keys(): string[] {
    return [...this.byKey.keys()];
  }

  count(key: string): number {
    return this.byKey.get(key)?.size ?? 0;
  }

  track<Result>(key: string, work: Promise<Result>): Promise<Result> {
    const pending = this.byKey.get(key) ?? new Set();
    this.byKey.set(key, pending.add(work));
    return work.finally(() => {
      pending.delete(work);
      if (pending.size === 0) this.byKey.delete(key);
    });
  }

  /** Waits for those that are in flight now, but not for later ones. */
  async settled(key: string): Promise<void> {
    await Promise.allSettled(this.byKey.get(key) ?? []);
  }

  /** Waits until nothing is in flight. */
  async idle(): Promise<void> {
    while (this.byKey.size > 0) await Promise.all(this.keys.map((key) => this.settled(key)));
  }
}
