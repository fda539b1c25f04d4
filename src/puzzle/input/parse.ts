import { at } from '../../base/at.js';
import { Refusal } from '../../base/refusal.js';
import { listSome } from '../../base/words.js';
import { tokenize } from '../../language/lexer/tokenize.js';
import type { Token } from '../../language/lexer/tokens.js';
import { isConversation, quote } from '../../language/talk.js';
import { isSmallTalk } from '../../language/vocabulary.js';
import { brokenRules, CONTEST } from '../contest-rules.js';
import type { TunnelSystem } from '../system.js';
import { decode, type Source } from './decode.js';
import { type Document, readDocument } from './document.js';
import type { Gap } from './gaps.js';

export interface ParsedInput {
  readonly systems: readonly TunnelSystem[];
  /** What was ignored, and which contest rules are broken. */
  readonly notes: readonly string[];
}

const MOST_QUOTED = 3;
const LONGEST_PLEASANTRY = 100;

function noteOn(what: string, stretches: readonly (readonly Token[])[]): string[] {
  if (stretches.length === 0) return [];
  const quoted = stretches.map((tokens, index) =>
    index < MOST_QUOTED ? `${quote(tokens)} on line ${at(tokens, 0).line}` : '',
  );
  return [`Ignored ${what}: ${listSome(quoted, MOST_QUOTED)}.`];
}

/** Greetings and thanks need no note, but a capital A may be a label. */
function isPleasantry(tokens: readonly Token[]): boolean {
  return tokens.length <= LONGEST_PLEASANTRY && tokens.every(({ text }) => isSmallTalk(text) && text !== 'A');
}

function gapsOf({ gaps }: Document, kind: Gap['kind']): (readonly Token[])[] {
  return gaps.filter((gap) => gap.kind === kind).map(({ tokens }) => tokens);
}

/** What was passed over within the data sets, where even a greeting could be a slip. */
export function innerNotes(document: Document): string[] {
  return [
    ...noteOn('the text among the rows', gapsOf(document, 'inside')),
    ...noteOn(
      'the punctuation of',
      document.punctuated.map((token) => [token]),
    ),
  ];
}

export function layoutNotes(document: Document): string[] {
  const { finalZero, hasDataSetsLeft } = document;
  const saidIn = (kind: Gap['kind']): (readonly Token[])[] =>
    gapsOf(document, kind).filter((tokens) => !isPleasantry(tokens) && !isConversation(tokens));
  const [[above], [below]] = [saidIn('above'), saidIn('below')];
  const notes = [
    ...(above ? [`Ignored the text above the first data set: ${quote(above)}.`] : []),
    ...noteOn('the column beside the rows, which looks like an output', gapsOf(document, 'beside')),
    ...innerNotes(document),
    ...noteOn('the text between data sets', gapsOf(document, 'between')),
  ];
  if (!finalZero) notes.push('There is no final 0, which a contest file ends with.');
  if (finalZero && hasDataSetsLeft) {
    notes.push(
      `Data sets after the final 0 on line ${finalZero.line} were NOT solved. Remove that 0 to solve them.`,
    );
  } else if (below) {
    notes.push(
      `Ignored the text from line ${at(below, 0).line} on, after the last data set: ${quote(below)}.`,
    );
  }
  return notes;
}

/** One note per rule, however many data sets break it. */
export function ruleNotes(systems: readonly TunnelSystem[]): string[] {
  const breakers = new Map<string, number[]>();
  for (const [index, system] of systems.entries()) {
    for (const rule of brokenRules(system)) {
      const dataSets = breakers.get(rule) ?? [];
      dataSets.push(index + 1);
      breakers.set(rule, dataSets);
    }
  }
  const notes = [...breakers].map(
    ([rule, sets]) =>
      `Outside the contest rule "${rule}": data set${sets.length > 1 ? 's' : ''} ${listSome(sets, 3)}.`,
  );
  if (systems.length > CONTEST.dataSets)
    notes.push(`Outside the contest rule "at most ${CONTEST.dataSets} data sets".`);
  return notes;
}

/**
 * Reads a `markers.in`, however it was saved or pasted.
 * @throws {Refusal} with the data set, the line, the cause and the fix.
 */
export function parse(source: Source): ParsedInput {
  const document = readDocument(tokenize(decode(source)));
  return { systems: document.systems, notes: [...layoutNotes(document), ...ruleNotes(document.systems)] };
}

/** Whether a text that is still being typed has begun a puzzle and not yet finished it. */
export function awaitsMore(text: string): boolean {
  try {
    return !readDocument(tokenize(text)).finalZero && text.trim().includes('\n');
  } catch (error) {
    return error instanceof Refusal && error.details.unfinished === true;
  }
}
