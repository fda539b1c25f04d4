import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

function ignoringErrors(act: () => void): void {
  try {
    act();
  } catch {
    // The process has ended already, or is another user's.
  }
}

/** Kills a program and every process that it started. */
export function killProcessGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform !== 'win32') ignoringErrors(() => process.kill(-pid, 'SIGKILL'));
  else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
}

/** Kills processes that left the group, as `timeout` and daemons do. On Linux, their working folder identifies them. */
export function killProcessesIn(scratchFolder: string): void {
  if (process.platform !== 'linux') return;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    ignoringErrors(() => {
      if (readlinkSync(`/proc/${pid}/cwd`) !== scratchFolder) return;
      const [, , , , terminal] = readFileSync(`/proc/${pid}/stat`, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ');
      // The program is given no terminal, so a process that has one is the user's own shell.
      if (terminal === '0') process.kill(Number(pid), 'SIGKILL');
    });
  }
}
