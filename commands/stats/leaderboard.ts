import { Refusal } from '../../src/base/refusal.js';
import { countOf, formatNumber, printable } from '../../src/base/words.js';
import { type Action, type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { PRIVATE_OPTION } from '../../src/chat/puzzles/puzzle-input.js';
import { bold, button, code, type Line, line, type Reply, say } from '../../src/chat/reply.js';
import type { RatedPlayer } from '../../src/game/duels/queries.js';
import type { Standing } from '../../src/game/rounds/ranking.js';
import { PERIODS, type Period } from '../../src/game/standings/queries.js';

/** Points over a period, or the duel rating, which has none. */
type Table = Period | 'rating';
type Row = Standing | RatedPlayer;

const PAGE = 'board';
const PAGE_SIZE = 10;

export const PERIOD_OPTION = {
  period: {
    type: 'choice',
    description: 'The last 7 days, the last 30, all time (default), or this season',
    choices: PERIODS,
  },
} as const;

export const TABLE_TITLES: Readonly<Record<Table, string>> = {
  week: 'last 7 days',
  month: 'last 30 days',
  all: 'all time',
  season: 'this season',
  rating: 'duel rating',
};

/** The name is plain text, never a mention. The rank is bold, or Discord would renumber shared ranks as a list. */
function rowLine(row: Row): Line {
  const record =
    'rating' in row
      ? `${row.rating}, won ${row.won} of ${countOf(row.duels, 'duel')}`
      : `${countOf(row.points, 'point')}, ${row.right} of ${row.answered} right`;
  return line(bold(`${row.rank}.`), ` ${row.name}: ${record}`);
}

const scoreOf = (row: Row): string =>
  'rating' in row ? `a rating of ${row.rating}` : countOf(row.points, 'point');

async function leaderboardReply(table: Table, page: number, { game, request }: SafeContext): Promise<Reply> {
  const { origin } = request;
  const wanted = { number: Math.max(1, page), size: PAGE_SIZE, asker: origin.user };
  const { number, pages, players, rows, own } =
    table === 'rating'
      ? await game.queries.duels.ratingPage(origin.team, wanted)
      : await game.queries.standings.page(origin.team, table, wanted);
  const title = bold(`Leaderboard, ${TABLE_TITLES[table]}`);
  if (players === 0) {
    if (origin.isDirect)
      return say(title, ': empty. Solo practice has no leaderboard; see ', code('/markers stats'), '.');
    return table === 'rating'
      ? say(title, ': empty. Challenge someone with ', code('/markers duel'), '.')
      : say(title, ': empty. Start a round with ', code('/markers quiz'), '.');
  }
  const steps = [
    { ...button('Previous', PAGE, table, number - 1), isDisabled: number === 1 },
    { ...button('Next', PAGE, table, number + 1), isDisabled: number === pages },
  ];
  return {
    paragraphs: [
      line(title, pages > 1 ? `, page ${number} of ${pages}` : ''),
      ...rows.map(rowLine),
      own
        ? line(`You (${own.name}) rank ${own.rank} of ${formatNumber(players)}, with ${scoreOf(own)}.`)
        : line(`You${origin.userName && ` (${printable(origin.userName)})`} are not on it yet.`),
    ],
    buttons: pages > 1 ? [steps] : [],
  };
}

const turnPage: Action = {
  audience: 'in place',
  run: ([named = '', page], context) =>
    leaderboardReply(
      Object.hasOwn(TABLE_TITLES, named) ? (named as Table) : 'all',
      Number(page) || 1,
      context,
    ),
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
