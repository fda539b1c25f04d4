import { type Action, type Command, type Context, defineCommand } from '../src/chat/command.js';
import { PRIVATE_OPTION } from '../src/chat/puzzle-input.js';
import { actionId, bold, code, line, type Reply, say } from '../src/chat/reply.js';
import { PERIODS, type Period, rank } from '../src/quiz/rules/standings.js';
import { countOf, printable } from '../src/words.js';
import { standingLine } from './quiz/standing-line.js';

const PAGE = 'board';
const PAGE_SIZE = 10;
const TITLES: Readonly<Record<Period, string>> = {
  week: 'last 7 days',
  month: 'last 30 days',
  all: 'all time',
};
const PERIOD_NAMES = Object.keys(PERIODS) as Period[];

async function leaderboardReply(
  period: Period,
  wanted: number,
  { store, clock, request }: Context,
): Promise<Reply> {
  const { team, user, userName, isDirect } = request.origin;
  const since = Math.max(0, clock() - PERIODS[period]);
  const standings = rank(await store.entries.totals({ scoreboard: team, since }));
  const title = bold(`Leaderboard, ${TITLES[period]}`);
  if (standings.length === 0) {
    return isDirect
      ? say(title, ': empty. Solo practice has no leaderboard; see ', code('/markers stats'), '.')
      : say(title, ': empty. Start a round with ', code('/markers quiz'), '.');
  }
  const pages = Math.ceil(standings.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(wanted, pages));
  const own = standings.find((standing) => standing.user === user);
  const steps = [
    { label: 'Previous', action: actionId(PAGE, period, page - 1), isDisabled: page === 1 },
    { label: 'Next', action: actionId(PAGE, period, page + 1), isDisabled: page === pages },
  ];
  return {
    paragraphs: [
      line(title, pages > 1 ? `, page ${page} of ${pages}` : ''),
      ...standings.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(standingLine),
      own
        ? line(
            `You (${own.name}) rank ${own.rank} of ${standings.length}, with ${countOf(own.points, 'point')}.`,
          )
        : line(`You${userName && ` (${printable(userName)})`} are not on it yet.`),
    ],
    buttons: pages > 1 ? [steps] : [],
  };
}

const turnPage: Action = ([named, page], context) => ({
  audience: 'in place',
  work: () =>
    leaderboardReply(PERIOD_NAMES.find((period) => period === named) ?? 'all', Number(page) || 1, context),
});

export const leaderboard: Command = defineCommand({
  name: 'leaderboard',
  description: "Show the team's quiz standings",
  example: 'leaderboard period:week',
  needsBot: true,
  options: {
    period: {
      type: 'choice',
      description: 'The last 7 days, the last 30, or all time (default)',
      choices: PERIOD_NAMES,
    },
    page: { type: 'integer', description: 'Ten players to a page', least: 1, most: 100_000 },
    ...PRIVATE_OPTION,
  },
  actions: { [PAGE]: turnPage },
  plan: (args, context) => ({
    audience: args.private ? 'private' : 'public',
    work: () => leaderboardReply(args.period ?? 'all', args.page ?? 1, context),
  }),
});
