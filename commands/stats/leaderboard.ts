import { Refusal } from '../../src/base/refusal.js';
import { countOf, formatNumber, printable } from '../../src/base/words.js';
import { type Action, type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { PRIVATE_OPTION } from '../../src/chat/puzzles/puzzle-input.js';
import { actionId, bold, code, type Line, line, type Reply, say } from '../../src/chat/reply.js';
import type { RatedPlayer } from '../../src/game/duels/queries.js';
import type { Page, Ranked } from '../../src/game/standings/page.js';
import type { Period } from '../../src/game/standings/queries.js';
import { PERIOD_OPTION, PERIOD_TITLES } from './period.js';
import { standingLine } from './standing-line.js';

/** Points over a period, or the duel rating, which has none. */
type Table = Period | 'rating';

const PAGE = 'board';
const PAGE_SIZE = 10;
const TITLES: Readonly<Record<Table, string>> = { ...PERIOD_TITLES, rating: 'duel rating' };

function ratingLine({ rank, name, rating, won, duels }: RatedPlayer): Line {
  return line(bold(`${rank}.`), ` ${name}: ${rating}, won ${won} of ${countOf(duels, 'duel')}`);
}

function pageReply<Row extends Ranked>(
  table: Table,
  { number, pages, players, rows, own }: Page<Row>,
  words: { row(row: Row): Line; own(row: Row): string },
  { request: { origin } }: SafeContext,
): Reply {
  const title = bold(`Leaderboard, ${TITLES[table]}`);
  if (players === 0) {
    if (origin.isDirect)
      return say(title, ': empty. Solo practice has no leaderboard; see ', code('/markers stats'), '.');
    return table === 'rating'
      ? say(title, ': empty. Challenge someone with ', code('/markers duel'), '.')
      : say(title, ': empty. Start a round with ', code('/markers quiz'), '.');
  }
  const steps = [
    { label: 'Previous', action: actionId(PAGE, table, number - 1), isDisabled: number === 1 },
    { label: 'Next', action: actionId(PAGE, table, number + 1), isDisabled: number === pages },
  ];
  return {
    paragraphs: [
      line(title, pages > 1 ? `, page ${number} of ${pages}` : ''),
      ...rows.map(words.row),
      own
        ? line(`You (${own.name}) rank ${own.rank} of ${formatNumber(players)}, with ${words.own(own)}.`)
        : line(`You${origin.userName && ` (${printable(origin.userName)})`} are not on it yet.`),
    ],
    buttons: pages > 1 ? [steps] : [],
  };
}

async function leaderboardReply(table: Table, number: number, context: SafeContext): Promise<Reply> {
  const {
    game,
    request: { origin },
  } = context;
  const wanted = { number: Math.max(1, number), size: PAGE_SIZE, asker: origin.user };
  if (table === 'rating') {
    const page = await game.queries.duels.ratingPage(origin.team, wanted);
    return pageReply(table, page, { row: ratingLine, own: ({ rating }) => `a rating of ${rating}` }, context);
  }
  const page = await game.queries.standings.page(origin.team, table, wanted);
  return pageReply(
    table,
    page,
    { row: standingLine, own: ({ points }) => countOf(points, 'point') },
    context,
  );
}

const turnPage: Action = {
  audience: 'in place',
  run: ([named = '', page], context) =>
    leaderboardReply(Object.hasOwn(TITLES, named) ? (named as Table) : 'all', Number(page) || 1, context),
};

export const leaderboard: Command = defineCommand({
  name: 'leaderboard',
  description: "Show the team's quiz points or duel ratings",
  example: 'leaderboard period:week',
  aliases: ['standings', 'scoreboard', 'scores', 'ranking', 'rankings', 'leaderboards', 'lb'],
  needsBot: true,
  options: {
    ...PERIOD_OPTION,
    page: { type: 'integer', description: 'Ten players to a page', min: 1, max: 100_000 },
    ...PRIVATE_OPTION,
    by: {
      type: 'choice',
      description: 'Quiz points (default), or the rating from duels',
      choices: ['points', 'rating'],
    },
  },
  actions: { [PAGE]: turnPage },
  audience: 'public',
  show({ by, period = 'all', page = 1 }, context) {
    if (by === 'rating' && period !== 'all')
      throw new Refusal({
        problem: 'A rating has no period: it is where a player stands now.',
        fix: 'Leave the period out, or rank by points.',
      });
    return leaderboardReply(by === 'rating' ? by : period, page, context);
  },
});
