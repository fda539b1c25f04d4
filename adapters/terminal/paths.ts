import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename } from 'node:path';
import type { Attachment } from '../../src/chat/request.js';
import { readLocalFile } from '../shared/local-file.js';

/** A word, quoted or with escaped spaces as terminals write a dragged file, after an optional option name. */
const WORD = /(?<=^|\s)((?:output_)?file:|(?:in|out)put:)?(?:"([^"\n]+)"|'([^'\n]+)'|((?:\\ |\S)+))/g;
const INPUT_NAME = /^[^:]+\.(in|out|txt|csv)$/i;

/** Takes the file paths out of a one-line entry. A longer entry is a paste, whose title may name a file. */
export function takePaths(entry: string): { text: string; files: Attachment[] } {
  const files: Attachment[] = [];
  if (entry.trim().includes('\n')) return { text: entry, files };
  const text = entry.replace(WORD, (word, option?: string, double?: string, single?: string, bare = '') => {
    const path: string = (double ?? single ?? bare.replaceAll('\\ ', ' ')).replace(/^~(?=\/)/, homedir());
    // A name that looks like an input file counts even if the file is missing, so that the reply can say so.
    const isPath =
      option?.endsWith('file:') ||
      INPUT_NAME.test(path) ||
      (/\w[./\\]|[./\\]\w/.test(path) && path !== '/markers' && existsSync(path));
    if (!isPath) return word;
    files.push({ name: basename(path), read: () => readLocalFile(path) });
    return '';
  });
  return { text, files };
}
