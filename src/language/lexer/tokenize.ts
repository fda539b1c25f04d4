import { withoutHtml } from './html.js';
import { withoutListMarks } from './lists.js';
import { joinArrows, withoutDecoration } from './markup.js';
import { undoSlackMarkup } from './slack-text.js';
import type { Token } from './tokens.js';

const PLAIN_TEXT = /^[a-z\d \n]*$/i;
/** Letters and digits alone, or a single mark that is neither a comma nor a quote. */
const PLAIN_WORD = /^(?:[a-z\d]+|[!#-&(-+\--~])$/i;
const LINE_END = /(?<!\r)\r+\n|[\r\v\f\x85\u2028\u2029]/g;
const FENCE = /(?:```|~~~)[a-z][\w+-]*[^\S\n]*$|~~~/gim;
const TABLE_RULE = /^[ \t|:+=-]+$/gm;
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: 1A is the DOS end mark
const WORD_OR_LINE_END = /\n|[^\s`|>;\x1a]+/g;
const DECIMAL_COMMA = /^"?\d+,\d+"?,?$/;
const CELL = /"\d+,\d+"|[^,]+/g;
const QUOTES = `"'“”„‘’‚«»‹›「」`;
const OPENERS = `*_~([{¿¡${QUOTES}`;
const CLOSERS = `*_~)]}.!?:=…。${QUOTES}`;
/** Punctuation with no space after it, between a word and a number: `input:6`, `0.thanks`. */
const TIGHT_PUNCTUATION = /(?<=[a-z])[:=.!?…]+(?=\d)|(?<=\d)[.!?…)]+(?=[a-z])/gi;
/** What people type for a line break where they cannot type one. */
const TYPED_BREAK = /\\n|(?<!\S)[/•·](?!\S)/g;

/** Invisible characters inside a number or a label leave it whole, as the reader of the screen sees it. */
function removeInvisible(text: string): string {
  return text.replace(INVISIBLE, (run, index: number) => {
    const neighbours = `${text[index - 1]}${text[index + run.length]}`;
    return /^(\d\d|[a-z][a-z])$/i.test(neighbours) ? '' : ' ';
  });
}

/** Undoes what chat clients, editors and spreadsheets do to a text, keeping its lines. */
function normalise(text: string): string {
  return removeInvisible(undoSlackMarkup(text).replace(LINE_END, '\n'))
    .replace(/[\uff01-\uff5e]+/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(TABLE_RULE, '')
    .replace(FENCE, ' ');
}

function cellsOf(word: string): string[] {
  if (!word.includes(',')) return [word];
  // Among spaces, 9,5 is one number with a decimal comma rather than two cells.
  return DECIMAL_COMMA.test(word) ? [word.replace(/,$/, '')] : (word.match(CELL) ?? []);
}

function trim(word: string, openers: string, closers: string): string {
  let [start, end] = [0, word.length];
  while (start < end && openers.includes(word.charAt(start))) start++;
  while (start < end && closers.includes(word.charAt(end - 1))) end--;
  return word.slice(start, end);
}

function split(text: string, trimsPunctuation: boolean): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const word of text.match(WORD_OR_LINE_END) ?? []) {
    if (word === '\n') line++;
    else if (PLAIN_WORD.test(word)) tokens.push({ text: word, line });
    else {
      for (const cell of cellsOf(word)) {
        const typed = trim(cell, QUOTES, QUOTES);
        const bare = (trimsPunctuation && trim(typed, OPENERS, CLOSERS)) || typed;
        if (bare)
          tokens.push({
            text: bare,
            line,
            typed: bare === typed ? undefined : typed,
            hasComma: word.endsWith(','),
          });
      }
    }
  }
  return tokens;
}

/** The words of a program's output, in which punctuation is the program's own. */
export function tokenizeExactly(text: string): Token[] {
  return split(normalise(text), false);
}

/** The words of a text that a person may have written, apart from its markup and punctuation. */
export function tokenize(text: string): Token[] {
  if (PLAIN_TEXT.test(text)) return split(text, false);
  const spaced = withoutDecoration(withoutHtml(normalise(text)))
    .replace(TYPED_BREAK, ' ')
    .replace(TIGHT_PUNCTUATION, '$& ');
  return withoutListMarks(split(joinArrows(spaced), true));
}
