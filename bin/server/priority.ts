import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

const NICENESS = 10;
const MAX_NICENESS = 19;

/**
 * Soon after the start, V8's compiler threads can use as much processor time as the main thread, and
 * on few cores they would delay replies. Call this before any worker starts.
 */
export function lowerBackgroundThreadPriority(): void {
  // On other systems a priority belongs to the whole process.
  if (process.platform !== 'linux') return;
  try {
    const niceness = Math.min(MAX_NICENESS, getPriority() + NICENESS);
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, niceness);
  } catch {
    // A sandbox may forbid it, and the bot is then only slower under load.
  }
}
