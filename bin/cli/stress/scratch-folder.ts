import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, normalize, relative, resolve, sep } from 'node:path';

export const INPUT_FILES = ['markers.in', 'input.txt'] as const;
export const OUTPUT_FILES: readonly string[] = ['markers.out', 'output.txt'];

/** These keep the start quick in a folder as large as someone's home. */
const COPY_LIMITS = { entries: 10_000, bytes: 512 * 1024 * 1024 };

/** Each run has its own files of these names, so the user's are never copied. */
const isContestFile = (path: string): boolean =>
  [...INPUT_FILES, ...OUTPUT_FILES].includes(normalize(path).toLowerCase());

/** A bare word, such as the `run` of `go run`, is not a path even where a file has that name. */
export const isPath = (word: string): boolean => /[./\\]/.test(word) && fs.existsSync(word);

const isInside = (path: string): boolean => !isAbsolute(path) && normalize(path).split(sep)[0] !== '..';

/** Installed packages are linked and not copied: they are large, may break if moved, and are not written to. */
const isPackageFolder = (path: string): boolean =>
  basename(path) === 'node_modules' || fs.existsSync(join(path, 'pyvenv.cfg'));

/** A temporary folder with room for a build, and a copy of the current folder for the program to run in. */
export class ScratchFolder {
  private readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'markers-stress-')));
  readonly build = join(this.root, 'build');
  readonly work = join(this.root, 'work');
  /** Where each folder was copied to, by its real path. A second way to it becomes a link, so that a loop ends. */
  private readonly copiedFolders = new Map([[this.root, this.root]]);

  constructor() {
    for (const folder of [this.build, this.work]) fs.mkdirSync(folder);
  }

  /**
   * Copies the paths that the command names, and then the rest, nearest first. Links would be
   * quicker, but a program would write through them. Returns what the limits left out.
   */
  copyCurrentFolder(command: readonly string[]): string[] {
    const left = { ...COPY_LIMITS };
    const leftOut = new Set<string>();
    const seen = new Set<string>();
    for (const start of [...command.filter((word) => isInside(word) && fs.existsSync(word)), '.']) {
      const queue = [relative('.', start) || '.'];
      for (const path of queue) {
        if (seen.has(path) || isContestFile(path) || basename(path) === '.git') continue;
        seen.add(path);
        try {
          const stats = fs.statSync(path);
          const bytes = stats.isFile() ? stats.size : 0;
          if (left.entries === 0 || bytes > left.bytes) {
            leftOut.add(path);
            continue;
          }
          left.entries--;
          left.bytes -= bytes;
          for (const name of this.copy(path)) queue.push(join(path, name));
        } catch {
          // The program could not have read it either, as with a broken link or another user's file.
        }
      }
    }
    return [...leftOut];
  }

  /** If a word of the command is a path, returns the path of its copy, or else of the original. */
  locate(word: string): string {
    if (!isPath(word) || isContestFile(word)) return word;
    const copy = join(this.work, word);
    return isInside(word) && fs.existsSync(copy) ? copy : resolve(word);
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Copies one entry, and returns the names within it that are still to be copied. */
  private copy(path: string): string[] {
    const target = join(this.work, path);
    const stats = fs.statSync(path);
    // For a path inside installed packages, the whole package folder is linked.
    for (let parent = dirname(path); parent !== '.'; parent = dirname(parent))
      if (isPackageFolder(parent)) return this.copy(parent);
    fs.mkdirSync(dirname(target), { recursive: true });
    if (stats.isDirectory()) {
      const original = fs.realpathSync(path);
      const linked = isPackageFolder(path) ? original : this.copiedFolders.get(original);
      if (linked && path !== '.') {
        fs.symlinkSync(linked, target, 'junction');
        return [];
      }
      this.copiedFolders.set(original, target);
      fs.mkdirSync(target, { recursive: true });
      return fs.readdirSync(path);
    }
    if (!stats.isFile()) return [];
    // A linked tool, such as an interpreter, finds its own files from where it really is.
    const isLinkedTool =
      fs.lstatSync(path).isSymbolicLink() && !isInside(relative('.', fs.realpathSync(path)));
    if (isLinkedTool && stats.mode & fs.constants.S_IXUSR) fs.symlinkSync(fs.realpathSync(path), target);
    else {
      fs.copyFileSync(path, target, fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(target, stats.atime, stats.mtime);
    }
    return [];
  }
}
