import { constants, copyFileSync, existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { printablePath } from '../../src/base/words.js';
import { printNotes, withFileErrors, writeOutput } from './shell.js';

/** /dev/stdout is a link to a plain file when the output is redirected, but it must not be backed up. */
const isPlainFile = (path: string): boolean =>
  existsSync(path) && statSync(path).isFile() && !/^\/dev\/(std|fd\/)/.test(resolve(path));

const hasContent = (path: string, content: Buffer): boolean =>
  isPlainFile(path) && statSync(path).size === content.length && readFileSync(path).equals(content);

/** Copies a file to the first free name of PATH.bak, PATH.bak.2 and so on, unless one of them has it already. */
function backUp(path: string): string {
  const content = readFileSync(path);
  for (let number = 1; ; number++) {
    const copy = number === 1 ? `${path}.bak` : `${path}.bak.${number}`;
    if (!lstatSync(copy, { throwIfNoEntry: false })) copyFileSync(path, copy, constants.COPYFILE_EXCL);
    else if (lstatSync(copy).isSymbolicLink() || !hasContent(copy, content)) continue;
    return copy;
  }
}

/** Writes a file. If a different one is there, it keeps a copy of that first, and says so. */
export function replaceFile(path: string, text: string): void {
  withFileErrors('keep a copy of', path, () => {
    if (isPlainFile(path) && !hasContent(path, Buffer.from(text)))
      printNotes([`The earlier ${printablePath(path)} is kept as ${printablePath(backUp(path))}.`]);
  });
  writeOutput(path, text);
}
