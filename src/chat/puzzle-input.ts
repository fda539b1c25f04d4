import type { Source } from '../puzzle/input/decode.js';
import { holdsDataSet } from '../puzzle/input/find-start.js';
import { LIMITS } from '../puzzle/input/limits.js';
import { Refusal } from '../refusal.js';
import { printable } from '../words.js';
import type { Context } from './command.js';
import type { Options } from './options.js';

const MOST_FILES = 10;
/** Where the bot is not in the server, Discord allows five more messages after the first. */
const MOST_FILES_AS_A_GUEST = 4;

export const PUZZLE_OPTIONS = {
  input: {
    type: 'text',
    description: 'The puzzle, pasted as in markers.in',
    field: { label: 'Paste the input', example: '2\nA 1 B 5\nB 0\n0', isLong: true },
  },
  file: { type: 'file', description: 'A markers.in file' },
} as const satisfies Options;

export const DATA_SET_OPTION = {
  set: { type: 'integer', description: 'Which data set (default 1)', least: 1, most: LIMITS.dataSets },
} as const satisfies Options;

export const PRIVATE_OPTION = {
  private: { type: 'flag', description: 'Show the reply to you alone' },
} as const satisfies Options;

export interface PuzzleInput {
  readonly fileName?: string;
  readonly notes?: readonly string[];
  read(): Promise<Source>;
}

/** The pasted text and each file. Words that merely come with a file, such as "solve this", are no input. */
export function inputsOf(typed: string | undefined, { request }: Context): PuzzleInput[] {
  const most = request.inviteLink ? MOST_FILES_AS_A_GUEST : MOST_FILES;
  if (request.files.length > most) {
    throw new Refusal({ problem: `That is more than ${most} files.`, fix: 'Send fewer at a time.' });
  }
  const files = request.files.map((file): PuzzleInput => ({ fileName: file.name, read: () => file.read() }));
  if (typed === undefined) return files;
  if (files.length === 0 || holdsDataSet(typed)) return [{ read: async () => typed }, ...files];
  const notes = [
    `Ignored "${printable(typed.trim().replace(/\s+/g, ' '))}". Options are typed name:value, as in set:2.`,
  ];
  return files.map((file, index) => (index === 0 ? { ...file, notes } : file));
}
