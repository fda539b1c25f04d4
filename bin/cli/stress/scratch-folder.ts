import { existsSync, mkdtempSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, normalize, resolve } from 'node:path';

export const INPUT_FILE = 'markers.in';

/** The person's own copies of these must be neither read nor written over. */
const isContestFile = (path: string): boolean => /^markers\.(in|out)$/i.test(normalize(path));

/** It links to all else in the current folder, so that `java Main` and `sh -c ./a.out` find their files. */
export function makeScratchFolder(): string {
  const names = readdirSync('.').filter((name) => !isContestFile(name));
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'markers-stress-')));
  for (const name of names) {
    try {
      symlinkSync(resolve(name), join(folder, name), 'junction');
    } catch {
      // Windows may refuse a link. The paths that the command names are resolved in any case.
    }
  }
  return folder;
}

/** A bare word, such as the `run` of `go run`, is left alone even where a file has that name. */
export function resolvePaths(command: readonly string[]): string[] {
  const isPath = (word: string): boolean => /[./\\]/.test(word) && !isContestFile(word) && existsSync(word);
  return command.map((word) => (isPath(word) ? resolve(word) : word));
}
