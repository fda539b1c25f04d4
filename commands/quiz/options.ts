import { DAY, SECOND } from '../../src/base/clock.js';
import type { Options } from '../../src/chat/options.js';
import { MODES } from '../../src/game/rounds/round.js';
import { DIFFICULTIES } from '../../src/puzzle/generator/difficulty.js';

export const DEFAULT_ROUND_OPTIONS = { difficulty: 'medium', mode: 'answer' } as const;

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
    min: 10,
    max: (7 * DAY) / SECOND,
  },
} as const satisfies Options;
