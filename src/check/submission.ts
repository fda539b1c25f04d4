import { at } from '../base/at.js';
import { Refusal, type RefusalDetails } from '../base/refusal.js';
import { formatNumber, listSome } from '../base/words.js';
import { type Answers, hasAnswer, readAnswers } from '../language/answers/answers.js';
import { findOutput, type Output } from '../language/answers/output.js';
import { tokenize } from '../language/lexer/tokenize.js';
import { type Token, textOf } from '../language/lexer/tokens.js';
import { dataSetIn } from '../language/numbers.js';
import { isConversation, quote } from '../language/talk.js';
import { isSmallTalk, list } from '../language/vocabulary.js';
import { isOneOf, type Word, wordsOf } from '../language/words.js';
import { decode, type Source } from '../puzzle/input/decode.js';
import { readDocument } from '../puzzle/input/document.js';
import { findStart } from '../puzzle/input/find-start.js';
import type { Gap } from '../puzzle/input/gaps.js';
import { innerNotes, layoutNotes } from '../puzzle/input/parse.js';
import { looksLikeProgram, programRefusal, withoutProgramBlocks } from '../puzzle/input/program.js';
import type { TunnelSystem } from '../puzzle/system.js';
import { outputNotes } from './read-output.js';

/** Either a program's output, or answers that were found in a sentence. */
type SubmittedAnswer = { readonly dataSet?: number; readonly notes: readonly string[] } & (
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'answers'; readonly answers: Answers }
);

/** The puzzle and the answer that were found in someone's texts and files. */
export type Submission = SubmittedAnswer & { readonly systems: readonly TunnelSystem[] };

type OptionName = 'output' | 'placement';

/** What is known about a submission, besides its texts. */
export interface SubmissionOptions {
  /** The option that the last text came in. */
  readonly kind?: OptionName;
  /** The input is from an earlier message, so an answer beside it is not the one to judge. */
  readonly isInputBorrowed?: boolean;
  /** The refusal for a missing input or answer, if a picture or a program was sent instead. */
  readonly whenLacking?: RefusalDetails;
}

interface Part {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly isFile: boolean;
  readonly role: 'input' | 'program' | 'other';
  readonly hadProgram: boolean;
}

const HOW_TO_SUBMIT =
  'Send the input with your output (a second file, or pasted below the final 0) or with a placement such as E>D.';
/** Well above the longest output. */
const MAX_CHARACTERS = 300_000;
const HEADINGS = list('output, answer, answers, result, results, code, program, prints, check');

function classify(source: Source): Part {
  const whole = decode(source);
  const isFile = typeof source !== 'string';
  const hadProgram = looksLikeProgram(whole);
  const text = hadProgram ? withoutProgramBlocks(whole) : whole;
  if (hadProgram && looksLikeProgram(text)) return { text, tokens: [], isFile, hadProgram, role: 'program' };
  const tokens = tokenize(text);
  return { text, tokens, isFile, hadProgram, role: findStart(tokens) === undefined ? 'other' : 'input' };
}

function fromOutput({ lines, typed, others }: Output): SubmittedAnswer {
  const isFiller = (word: Word): boolean => isSmallTalk(word.plain) || isOneOf(word, HEADINGS);
  const left = others.filter((line) => !line.every(isFiller) && !isConversation(line));
  const quoted = left.map((line, index) => (index < 3 ? quote(line) : ''));
  const withCommas = typed.flat().map((word) => (word.hasComma ? { ...word, text: `${word.text},` } : word));
  return {
    kind: 'output',
    text: lines.map((line) => line.map(({ text }) => text).join(' ')).join('\n'),
    dataSet: dataSetIn(others.flat()),
    notes: [
      ...outputNotes(textOf(withCommas)),
      ...(left.length > 0 ? [`Not taken as part of your answer: ${listSome(quoted, 3)}.`] : []),
    ],
  };
}

function fromSentence(words: readonly Word[]): SubmittedAnswer | undefined {
  const answers = readAnswers(words);
  if (!hasAnswer(answers)) return undefined;
  // Where something is plainly offered as the answer, other numbers in the text are talk.
  const pairs = answers.isOffered ? answers.offeredPairs : answers.pairs;
  return { kind: 'answers', answers: { ...answers, pairs }, dataSet: answers.dataSet, notes: [] };
}

function findInText(tokens: readonly Token[]): SubmittedAnswer | undefined {
  if (tokens.reduce((sum, { text }) => sum + text.length + 1, 0) > MAX_CHARACTERS) {
    throw new Refusal({
      problem: `There are more than ${formatNumber(MAX_CHARACTERS)} characters beside the input.`,
      fix: 'Send the input and your output alone.',
    });
  }
  const words = wordsOf(tokens);
  const output = findOutput(words);
  return output ? fromOutput(output) : fromSentence(words);
}

/** A file or an option holds only the answer, so no part of it is skipped as conversation. */
function readWhole({ text, tokens, isFile }: Part, kind?: OptionName): SubmittedAnswer | undefined {
  const words = wordsOf(tokens);
  const looksLikePlacement = /^\W*(?:[a-z]{1,2}|none|0)\b/i.test(text) && !/\s\d/.test(text.trim());
  if (kind === 'placement' || (!kind && looksLikePlacement)) return fromSentence(words);
  const output = isFile ? undefined : findOutput(words);
  return output ? fromOutput(output) : { kind: 'output', text, notes: outputNotes(text) };
}

/** Looks in a file first, then in an option, and then in the words of the message. */
function findInOtherParts(others: readonly Part[], kind?: OptionName): SubmittedAnswer | undefined {
  const [file, secondFile] = others.filter(({ isFile }) => isFile);
  if (secondFile) throw new Refusal({ problem: 'There is more than one output here.', fix: HOW_TO_SUBMIT });
  const named = file ?? (kind && others.at(-1));
  if (!named) return findInText(others.flatMap(({ tokens }) => tokens));
  const answer = readWhole(named, kind);
  const unused = others
    .filter((part) => part !== named && /\d|→/.test(part.text))
    .map(({ tokens }) => quote(tokens));
  return answer && unused.length > 0
    ? { ...answer, notes: [...answer.notes, `Ignored ${listSome(unused, 3)}.`] }
    : answer;
}

/** A paste from the statement has an output column beside its rows. It counts only if there is no other answer. */
function findAroundInput(gaps: readonly Gap[]): SubmittedAnswer | undefined {
  const inGaps = (...kinds: Gap['kind'][]): Token[] =>
    gaps.flatMap((gap) => (kinds.includes(gap.kind) ? gap.tokens : []));
  return findInText(inGaps('above', 'between', 'below')) ?? findInText(inGaps('beside'));
}

function noAnswerRefusal(texts: readonly (readonly Token[])[]): Refusal {
  const numbers = texts.find((tokens) => tokens.some(({ text }) => /\d/.test(text)));
  const detail = numbers ? ` ${quote(numbers)} is not a time and a number of markers.` : '';
  return new Refusal({
    problem: `There is an input here, but no answer to check.${detail}`,
    fix: HOW_TO_SUBMIT,
  });
}

/** Tells the input from the answer by their content, so that their order and their names do not matter. */
export function parseSubmission(sources: readonly Source[], options: SubmissionOptions): Submission {
  const parts = sources.map(classify);
  const inputs = parts.filter(({ role }) => role === 'input');
  const others = parts.filter(({ role }) => role === 'other');
  const hadProgram = parts.some((part) => part.hadProgram);
  const instead = hadProgram ? programRefusal() : options.whenLacking && new Refusal(options.whenLacking);
  if (inputs.length === 0)
    throw instead ?? new Refusal({ problem: 'There is no input to check against.', fix: HOW_TO_SUBMIT });
  if (inputs.length > 1)
    throw new Refusal({ problem: 'There is more than one input here.', fix: HOW_TO_SUBMIT });
  const document = readDocument(at(inputs, 0).tokens);
  const gaps = options.isInputBorrowed ? [] : document.gaps;
  const separate = findInOtherParts(others, options.kind);
  // Data sets after the final 0 would be mistaken for the answer.
  if (!separate && document.hasDataSetsLeft)
    throw new Refusal({ problem: 'There are data sets after the final 0.', fix: 'Remove that 0.' });
  const answer = separate ?? findAroundInput(gaps);
  const outside = gaps.filter(({ kind }) => kind !== 'inside');
  if (!answer) throw instead ?? noAnswerRefusal([...others, ...outside].map(({ tokens }) => tokens));
  const unused = separate ? [] : others.filter(({ text }) => /\d/.test(text));
  const notes = [
    ...(separate && !options.isInputBorrowed ? layoutNotes(document) : innerNotes(document)),
    ...answer.notes,
    ...unused.map(({ tokens }) => `Ignored ${quote(tokens)}.`),
    ...(hadProgram ? ['Ignored the program: I judge its output alone.'] : []),
  ];
  return { ...answer, systems: document.systems, notes };
}
