import { type Button, button, type Line, line } from '../src/chat/reply.js';
import type { Mode } from '../src/game/rounds/round.js';
import { labelOf, surfaceOf, type TunnelSystem } from '../src/puzzle/system.js';

export const LEARN = 'learn';
export const PRACTISE = 'practise';
export const HOW_TO_PLAY = 'how';
export const SHARE = 'share';
export const REMIND = 'remind';

export const LEARN_BUTTON: Button = { label: 'Learn', action: LEARN };
export const PRACTISE_BUTTON: Button = { label: 'Practise', action: PRACTISE };

export const remindButton = (...roundId: string[]): Button => button('Remind me daily', REMIND, ...roundId);

export function howToPlayButton(mode: Mode, ...roundId: string[]): Button {
  return button('How to play', HOW_TO_PLAY, mode, ...roundId);
}

/** The whole rule, for someone who has never read the statement. It does not say "up", as many pictures run sideways. */
export function ruleLine(system?: TunnelSystem): Line {
  const way = system ? `A to ${labelOf(surfaceOf(system))}` : 'their lair to the surface';
  return line(
    `Wizards follow the arrows from ${way}, and at each place take any tunnel, even a slow one. `,
    'But if one has a marker, they all take that one.',
  );
}
