import { createReadStream, readFileSync, statSync } from 'node:fs';
import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import { checkSize, readWithinLimit } from '../../src/puzzle/input/limits.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOTDIR: 'part of the path is not a folder',
};

export function fileRefusal(verb: string, path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  const problem = `Cannot ${verb} ${printable(path, 200)}: ${CAUSES[code] ?? code}.`;
  return new Refusal({ problem, fix: 'Check the path.' });
}

export async function readLocalFile(path: string): Promise<Uint8Array> {
  try {
    const stats = statSync(path);
    checkSize(stats.size);
    // A pipe or a device has no size to check beforehand.
    return stats.isFile() ? readFileSync(path) : await readWithinLimit(createReadStream(path));
  } catch (error) {
    throw fileRefusal('read', path, error);
  }
}
