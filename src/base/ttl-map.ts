import type { Clock } from './clock.js';

interface TimedValue<Value> {
  readonly value: Value;
  readonly setAt: number;
}

/** A map that forgets an entry some time after it was set. Maps keep insertion order, so the oldest come first. */
export class TtlMap<Value> {
  private readonly entries = new Map<string, TimedValue<Value>>();

  constructor(
    private readonly lifetime: number,
    private readonly clock: Clock,
  ) {}

  get(key: string): Value | undefined {
    for (const [oldest, entry] of this.entries) {
      if (this.isLive(entry)) break;
      this.entries.delete(oldest);
    }
    const entry = this.entries.get(key);
    return entry && this.isLive(entry) ? entry.value : undefined;
  }

  delete(key: string): void {
    this.entries.delete(key);
  }

  set(key: string, value: Value): void {
    this.entries.delete(key);
    this.entries.set(key, { value, setAt: this.clock() });
  }

  /** After the clock is set back, an entry lies in the future. It must not last until the clock catches up. */
  private isLive({ setAt }: TimedValue<Value>): boolean {
    return Math.abs(this.clock() - setAt) < this.lifetime;
  }
}
