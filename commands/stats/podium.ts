import { countOf } from '../../src/base/words.js';
import { bold, type Line, line } from '../../src/chat/reply.js';
import type { PastSeason } from '../../src/game/standings/queries.js';

const MEDALS = ['🥇', '🥈', '🥉'];
/** Ties can put any number of players on a podium. */
const MAX_ON_PODIUM = 6;

export function podiumLines(winners: PastSeason['winners']): Line[] {
  if (winners.length === 0) return [line('Nobody scored.')];
  const unshown = winners.length - MAX_ON_PODIUM;
  const lines = winners
    .slice(0, MAX_ON_PODIUM)
    .map(({ rank, name, points }) =>
      line(`${MEDALS[rank - 1]} `, bold(name), `: ${countOf(points, 'point')}`),
    );
  return unshown > 0 ? [...lines, line(`${countOf(unshown, 'more player')} tied.`)] : lines;
}
