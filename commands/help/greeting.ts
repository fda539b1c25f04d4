import type { Action } from '../../src/chat/command.js';
import { SUBMIT } from '../../src/chat/command-form.js';
import { bold, button, code, line, primary, type Reply } from '../../src/chat/reply.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { LEARN_BUTTON } from '../primer.js';
import { solveEach } from '../solve/answer.js';

export const SEE_SAMPLE = 'sample';

/** Private, since everyone who reads the greeting may press it. */
export const seeSample: Action = {
  audience: 'private',
  show: (_values, context) => solveEach([{ read: async () => SAMPLE }], {}, context),
};

export const GREETING: Reply = {
  paragraphs: [
    line(
      'I solve ',
      bold('The Mark of a Wizard'),
      ', a puzzle about the fastest way through a web of tunnels.',
    ),
    line('Mention me with an input or a markers.in file, and I draw the answer or judge yours.'),
    line('I also teach the puzzle and quiz the team on it. ', code('/markers help'), ' has the rest.'),
  ],
  buttons: [
    [
      button('See the sample', SEE_SAMPLE),
      primary(LEARN_BUTTON),
      button('Start a quiz', SUBMIT, 'quiz', 'difficulty=easy'),
    ],
  ],
};
