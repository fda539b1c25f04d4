import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

function unlessGone(act: () => void): void {
  try {
    act();
  } catch {
    // The process has ended already, or is another user's.
  }
}

/** Ends a program that leads a process group, with all that it started. */
export function killFamily({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform !== 'win32') unlessGone(() => process.kill(-pid, 'SIGKILL'));
  else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
}

/** Ends those that left the group, as `timeout` and daemons do. Linux shows them by their working folder. */
export function killStrays(scratchFolder: string): void {
  if (process.platform !== 'linux') return;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    unlessGone(() => {
      if (readlinkSync(`/proc/${pid}/cwd`) !== scratchFolder) return;
      const [, , , , terminal] = readFileSync(`/proc/${pid}/stat`, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ');
      // The program is given no terminal, so a process with one is a person having a look.
      if (terminal === '0') process.kill(Number(pid), 'SIGKILL');
    });
  }
}
