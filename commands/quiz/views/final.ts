import { toCsv } from '../../../src/base/csv.js';
import { countOf } from '../../../src/base/words.js';
import { actionId, bold, line, type Reply } from '../../../src/chat/reply.js';
import { onPodium, type Standing, standingsOf } from '../../../src/game/rounds/ranking.js';
import { type Entry, isSolo, type Round } from '../../../src/game/rounds/round.js';
import { podiumLines } from '../../stats/standing-line.js';

export const PLAY_AGAIN = 'again';
export const RESULTS = 'results';

function finalTitle({ number, matchLength, pausedAt }: Round): string {
  if (number === matchLength) return 'The match is over';
  return `${pausedAt === undefined ? 'Cancelled' : 'Ended while paused,'} after round ${number} of ${matchLength}`;
}

/** `last` is the last round that was played. */
export function finalReply(last: Round, standings: readonly Standing[]): Reply {
  const { id, number } = last;
  const { points = 0, right = 0 } = standings[0] ?? {};
  const outcome = isSolo(last)
    ? [line(`You won ${countOf(points, 'point')}, with ${right} of ${number} right.`)]
    : [...podiumLines(standings.filter(onPodium)), line(`${countOf(standings.length, 'player')} took part.`)];
  return {
    paragraphs: [line(bold(finalTitle(last))), ...outcome],
    buttons: [
      [
        { label: 'Play again', action: actionId(PLAY_AGAIN, id), isPrimary: true },
        { label: 'Results', action: actionId(RESULTS, id) },
      ],
    ],
  };
}

/** Every player has a row for every round, so a wrong answer looks the same as no answer. */
export function resultsReply(rounds: readonly (readonly Entry[])[]): Reply {
  const standings = standingsOf(rounds.flat());
  const pointsByRound = rounds.map((entries) => new Map(entries.map(({ user, points }) => [user, points])));
  const rows = standings.flatMap(({ user, name }) =>
    pointsByRound.map((points, index) => [name, index + 1, points.get(user) ?? 0]),
  );
  return {
    paragraphs: [
      line(bold('Results'), `: the points of ${countOf(standings.length, 'player')} in each round.`),
    ],
    files: [{ name: 'results.csv', content: toCsv([['player', 'round', 'points'], ...rows]) }],
  };
}
