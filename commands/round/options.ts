import { DAY, SECOND } from '../../src/clock.js';
import { DIFFICULTIES } from '../../src/generator/difficulty.js';
import { MODES } from '../../src/quiz/round.js';
import type { Options } from '../chat/options.js';

export const USUAL_RULES = { difficulty: 'medium', mode: 'answer' } as const;

export const ROUND_OPTIONS = {
  difficulty: {
    type: 'choice',
    description: 'Of a generated puzzle (default medium)',
    choices: DIFFICULTIES,
  },
  mode: {
    type: 'choice',
    description: 'Type the answer (default), tap a choice, or place the markers',
    choices: MODES,
  },
  seconds: {
    type: 'integer',
    description: 'How long a round stays open',
    least: 10,
    most: (7 * DAY) / SECOND,
  },
} as const satisfies Options;
