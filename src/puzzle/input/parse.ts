import { at } from '../../base/at.js';
import { groupBy } from '../../base/group-by.js';
import { Refusal } from '../../base/refusal.js';
import { listSome } from '../../base/words.js';
import { tokenize } from '../../language/lexer/tokenize.js';
import { groupByLine, isLetter, looksNumeric, type Token } from '../../language/lexer/tokens.js';
import { quote } from '../../language/talk.js';
import { brokenRules, CONTEST } from '../contest-rules.js';
import { formatInput } from '../format.js';
import type { TunnelSystem } from '../system.js';
import { decode, type Source } from './decode.js';
import { readDocument } from './document.js';
import type { Document, Gap } from './gaps.js';

export interface ParsedInput {
  readonly systems: readonly TunnelSystem[];
  /**
   * What was ignored, and which contest rules are broken. For an input in another form, one note gives it in
   * the contest's form, on the lines after its first.
   */
  readonly notes: readonly string[];
}

const MAX_QUOTED = 3;

function noteOn(what: string, passages: readonly (readonly Token[])[]): string[] {
  if (passages.length === 0) return [];
  const quoted = passages.map((tokens, index) =>
    index < MAX_QUOTED ? `${quote(tokens)} on line ${at(tokens, 0).line}` : '',
  );
  return [`Ignored ${what}: ${listSome(quoted, MAX_QUOTED)}.`];
}

/** A line of numbers and labels alone, or a label with a number right after it. */
function looksLikeData(line: readonly Token[]): boolean {
  const isLabel = (token: Token): boolean =>
    isLetter(token) && !/^[aiI]$/.test(token.text) && !token.hasComma;
  return (
    (line.some(looksNumeric) && line.every((token) => looksNumeric(token) || isLetter(token))) ||
    line.some((token, index) => isLabel(token) && looksNumeric(line[index + 1]))
  );
}

/** Beside a list, a few words with a label or a number could be a damaged tunnel. */
function looksLikeEntry(line: readonly Token[]): boolean {
  const hasLabel = line.some(({ text }) => /^[A-Z](?:→|$)/.test(text));
  return line.length <= 3 ? hasLabel || line.some(looksNumeric) : line.length <= 5 && hasLabel;
}

function gapsOf({ gaps }: Document, kind: Gap['kind']): (readonly Token[])[] {
  return gaps.filter((gap) => gap.kind === kind).map(({ tokens }) => tokens);
}

/** Notes on how the data sets were read. Any text inside one is reported, because it may be a typing error. */
export function innerNotes(document: Document): string[] {
  const { form, systems, punctuated } = document;
  return [
    ...noteOn('the text among the rows', gapsOf(document, 'inside')),
    ...noteOn(
      'the punctuation of',
      punctuated.map((token) => [token]),
    ),
    ...(form === 'contest'
      ? []
      : [`In the contest's form, the puzzle is:\n${formatInput(systems).trimEnd()}`]),
  ];
}

export function layoutNotes(document: Document): string[] {
  const { form, finalZero, hasDataSetsLeft } = document;
  const dataIn = (kind: Gap['kind']): Token[][] =>
    gapsOf(document, kind).flatMap((tokens) => {
      const data = groupByLine(tokens)
        .filter((line) => looksLikeData(line) || (form === 'list' && looksLikeEntry(line)))
        .flat();
      return data.length > 0 ? [data] : [];
    });
  const [[above], [below]] = [dataIn('above'), dataIn('below')];
  const notes = [
    ...(above ? [`Ignored the text above the first data set: ${quote(above)}.`] : []),
    ...noteOn('the column beside the rows, which looks like an output', gapsOf(document, 'beside')),
    ...innerNotes(document),
    ...noteOn('the text between data sets', dataIn('between')),
  ];
  if (!finalZero && form === 'contest') notes.push('There is no final 0, which a contest file ends with.');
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
  const broken = systems.flatMap((system, index) => brokenRules(system).map((rule) => ({ rule, index })));
  const notes = [...groupBy(broken, ({ rule }) => rule)].map(([rule, ofRule]) => {
    const sets = ofRule.map(({ index }) => index + 1);
    return `Outside the contest rule "${rule}": data set${sets.length > 1 ? 's' : ''} ${listSome(sets, 3)}.`;
  });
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
    const { finalZero, form } = readDocument(tokenize(text));
    return !finalZero && (form === 'list' || text.trim().includes('\n'));
  } catch (error) {
    return error instanceof Refusal && error.details.unfinished === true;
  }
}
