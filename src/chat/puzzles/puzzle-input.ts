import { Refusal } from '../../base/refusal.js';
import { listSome, printable } from '../../base/words.js';
import { tokenize } from '../../language/lexer/tokenize.js';
import { hasPhrase, wordsOf } from '../../language/words.js';
import type { Source } from '../../puzzle/input/decode.js';
import { LIMITS } from '../../puzzle/input/limits.js';
import { isProgramName, looksLikeProgram, programRefusal } from '../../puzzle/input/program.js';
import { SAMPLE } from '../../puzzle/sample.js';
import type { Solution } from '../../puzzle/system.js';
import type { ReadContext } from '../command.js';
import type { Options } from '../options.js';
import { type Attachment, isPicture } from '../request.js';

const MAX_FILES = 10;
/** Where the bot is not in the server, Discord allows five more messages after the first. */
const MAX_FILES_WITHOUT_BOT = 4;

const SAMPLE_WORDS = ['sample', 'samples', 'the sample', 'example', 'examples', 'the example', 'demo'];

export const PUZZLE_OPTIONS = {
  input: {
    type: 'text',
    description: 'The puzzle, pasted as in markers.in',
    aliases: SAMPLE_WORDS,
    field: { label: 'Paste the input', example: '2\nA 1 B 5\nB 0\n0', isLong: true },
  },
  file: { type: 'file', description: 'A markers.in file' },
} as const satisfies Options;

export const DATA_SET_OPTION = {
  set: {
    type: 'integer',
    isDataSet: true,
    description: 'Which data set (default 1)',
    min: 1,
    max: LIMITS.dataSets,
  },
} as const satisfies Options;

export const PRIVATE_OPTION = {
  private: { type: 'flag', description: 'Show the reply to you alone' },
} as const satisfies Options;

export const SOLVE_OPTIONS = { ...PUZZLE_OPTIONS, ...DATA_SET_OPTION, ...PRIVATE_OPTION };

export interface PuzzleInput {
  readonly fileName?: string;
  readonly notes?: readonly string[];
  /** Where it has been solved before. */
  readonly solutions?: readonly Solution[];
  read(): Promise<Source>;
}

export const SAMPLE_INPUT: PuzzleInput = {
  notes: ["This is the sample from the contest's statement."],
  read: async () => SAMPLE,
};

/** For text that holds no puzzle. */
export const asksForSample = (text: string): boolean => hasPhrase(wordsOf(tokenize(text)), SAMPLE_WORDS);

export interface ClassifiedFiles {
  readonly texts: readonly PuzzleInput[];
  /** About the pictures and programs, which are not even fetched. */
  readonly notes: readonly string[];
  /** For when nothing else came with them. */
  readonly refusal?: Refusal;
}

const PICTURE = {
  problem: 'I do not read pictures.',
  fix: 'Paste the text that it shows, or attach it as a text file. An input looks like this: 2 A 1 B 5 B 0',
};

function ignored(files: readonly Attachment[], reason: string): string[] {
  const names = files.map(({ name }) => printable(name));
  return names.length > 0 ? [`Ignored ${listSome(names, 3)}: ${reason}.`] : [];
}

export function classifyFiles(files: readonly Attachment[]): ClassifiedFiles {
  const pictures = files.filter(isPicture);
  const programs = files.filter(({ name }) => isProgramName(name));
  return {
    texts: files
      .filter((file) => !pictures.includes(file) && !programs.includes(file))
      .map((file) => ({ fileName: file.name, read: () => file.read() })),
    notes: [...ignored(pictures, 'I do not read pictures'), ...ignored(programs, 'I do not run programs')],
    refusal: programs.length > 0 ? programRefusal() : pictures.length > 0 ? new Refusal(PICTURE) : undefined,
  };
}

export function withNotes(inputs: readonly PuzzleInput[], notes: readonly string[]): PuzzleInput[] {
  return inputs.map((input, index) =>
    index === 0 ? { ...input, notes: [...notes, ...(input.notes ?? [])] } : input,
  );
}

/** For text that holds no puzzle: whether it may be a broken one, and so deserves an error about the format. */
export const looksLikeBrokenPuzzle = (text: string): boolean =>
  /\d\W+[a-z]\d*\W+\w|\d\s+\d+\s+\d/i.test(text);

/** The pasted text and each file. Words that merely come with a file, such as "solve this", are no input. */
export function inputsOf(
  typed: string | undefined,
  { request, hasPastedPuzzle }: ReadContext,
): PuzzleInput[] {
  const max = request.inviteLink ? MAX_FILES_WITHOUT_BOT : MAX_FILES;
  if (request.files.length > max) {
    throw new Refusal({ problem: `That is more than ${max} files.`, fix: 'Send fewer at a time.' });
  }
  const { texts, notes, refusal } = classifyFiles(request.files);
  const pasted = typed === undefined ? [] : [{ read: async () => typed }];
  if (hasPastedPuzzle) return withNotes([...pasted, ...texts], notes);
  if (texts.length > 0) {
    const note =
      typed &&
      /\b\d+\b|\w[:=]\w/.test(typed) &&
      `Ignored "${printable(typed.trim())}". Options are typed name:value, as in set:2.`;
    return withNotes(texts, note ? [note, ...notes] : notes);
  }
  if (refusal) throw refusal;
  if (typed === undefined) return [];
  if (looksLikeProgram(typed)) throw programRefusal();
  if (asksForSample(typed)) return [SAMPLE_INPUT];
  // Whatever is in a field was meant as the input.
  return request.intent.kind !== 'text' || looksLikeBrokenPuzzle(typed) ? pasted : [];
}
