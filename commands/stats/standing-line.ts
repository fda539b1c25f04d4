import { countOf } from '../../src/base/words.js';
import { bold, type Line, line } from '../../src/chat/reply.js';
import type { Standing } from '../../src/game/rounds/ranking.js';
import type { PastSeason } from '../../src/game/standings/queries.js';

/** The name is plain text, never a mention. The rank is bold, or Discord would renumber shared ranks as a list. */
export function standingLine({ rank, name, points, right, answered }: Standing): Line {
  return line(bold(`${rank}.`), ` ${name}: ${countOf(points, 'point')}, ${right} of ${answered} right`);
}

const MEDALS = ['🥇', '🥈', '🥉'];
/** Ties can put any number of players on a podium. */
const MAX_ON_PODIUM = 6;

export function podiumLines(winners: PastSeason['winners']): Line[] {
  if (winners.length === 0) return [line('Nobody scored.')];
  const unshown = winners.length - MAX_ON_PODIUM;
  return [
    ...winners
      .slice(0, MAX_ON_PODIUM)
      .map(({ rank, name, points }) =>
        line(`${MEDALS[rank - 1]} `, bold(name), `: ${countOf(points, 'point')}`),
      ),
    ...(unshown > 0 ? [line(`${countOf(unshown, 'more player')} tied.`)] : []),
  ];
}
