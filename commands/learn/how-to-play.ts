import { at } from '../../src/base/at.js';
import type { Action } from '../../src/chat/command.js';
import { drawingParagraphs } from '../../src/chat/puzzles/puzzle-paragraphs.js';
import { bold, line } from '../../src/chat/reply.js';
import { MODES } from '../../src/game/rounds/round.js';
import { formatPlacement, formatRoute } from '../../src/puzzle/format.js';
import { fastestRoute, slowestRoute } from '../../src/puzzle/walk.js';
import { LEARN_BUTTON, ruleLine } from '../primer.js';
import { MODE_TABLE } from '../quiz/modes.js';
import { LESSONS } from './lessons.js';

const { system, solution } = at(LESSONS, 1);
const placement = formatPlacement(solution.markers);

export const howToPlay: Action = {
  audience: 'private',
  async onPress([, roundId], { game, request }) {
    if (roundId) await game.rounds.join(roundId, request.origin);
  },
  async show([mode], { workers }) {
    const view = await workers.run('view', { system }, { bytes: 0 });
    return {
      paragraphs: [
        line(bold('How to play')),
        ruleLine(),
        line('Letters are places, and numbers are the times of tunnels. Here is a small example:'),
        ...drawingParagraphs(view),
        line(
          `The fastest way is ${formatRoute(fastestRoute(system))}, but a wizard could take ${formatRoute(slowestRoute(system, []))}. `,
          `One marker, on the tunnel ${placement.replace('>', ' to ')}, stops that.`,
        ),
        line(
          'For this example you would ',
          ...MODE_TABLE[MODES.find((known) => known === mode) ?? 'answer'].example(solution),
          '.',
        ),
        line('Use as few markers as you can: a tie needs none, and nor does a place that no wizard reaches.'),
        line('What you type is never shown with your name. Whether you scored can be seen.'),
      ],
      buttons: [[LEARN_BUTTON]],
    };
  },
};
