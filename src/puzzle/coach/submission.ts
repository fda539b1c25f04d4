import { Refusal } from '../../refusal.js';
import { formatInput } from '../format.js';
import { decode, type Source } from '../input/decode.js';
import { findStart, holdsDataSet } from '../input/find-start.js';
import { readDocument } from '../input/parse.js';
import { textOf } from '../input/tokens.js';

/** Someone's texts and files, sorted into the puzzle and their attempt at it. */
export interface Submission {
  readonly input: string;
  readonly attempt: string;
  readonly kind: 'output' | 'placement';
}

const HOW =
  'Send the input with your output (a second file, or pasted below the final 0) or with a placement such as E>D.';

function splitOneText(text: string): Pick<Submission, 'input' | 'attempt'> {
  const { systems, above, below } = readDocument(text);
  // They would be taken for the attempt.
  if (findStart(below) !== undefined)
    throw new Refusal({ problem: 'There are data sets after the final 0.', fix: 'Remove that 0.' });
  const attempt = textOf(below.length > 0 ? below : above);
  if (attempt === '')
    throw new Refusal({ problem: 'There is an input here, but no answer to check.', fix: HOW });
  return { input: formatInput(systems), attempt };
}

/** Tells input from attempt by their content, so that their order and their names do not matter. */
export function sortSubmission(sources: readonly Source[]): Submission {
  const texts = sources.map(decode);
  const inputs = texts.filter(holdsDataSet);
  const attempts = texts.filter((text) => !inputs.includes(text));
  const [input] = inputs;
  if (input === undefined) throw new Refusal({ problem: 'There is no input to check against.', fix: HOW });
  if (inputs.length > 1) throw new Refusal({ problem: 'There is more than one input here.', fix: HOW });
  // Files come last, and outrank the words of the message that carried them.
  const attempt = attempts.at(-1);
  const sorted = attempt === undefined ? splitOneText(input) : { input, attempt };
  const isOutput = /[1-9]|^\s*$/.test(sorted.attempt) && !/^\W*[a-z]{1,2}(>|->|→)[a-z]/i.test(sorted.attempt);
  return { ...sorted, kind: isOutput ? 'output' : 'placement' };
}
