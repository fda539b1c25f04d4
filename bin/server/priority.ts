import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

const NICENESS = 10;
const MOST_NICE = 19;

/**
 * In a young, busy process V8's own threads use as much processor time as the main one, mostly to
 * compile. On few cores they would hold up replies, so they give way. Call it before any worker starts.
 */
export function putMainThreadFirst(): void {
  // Elsewhere a priority belongs to the whole process.
  if (process.platform !== 'linux') return;
  try {
    const niceness = Math.min(MOST_NICE, getPriority() + NICENESS);
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, niceness);
  } catch {
    // A sandbox may forbid it, and the bot is then only slower under load.
  }
}
