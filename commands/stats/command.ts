import { DAY } from '../../src/base/clock.js';
import { plot } from '../../src/base/plot.js';
import { Refusal } from '../../src/base/refusal.js';
import { countOf, describeDuration } from '../../src/base/words.js';
import { type Action, type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import {
  block,
  bold,
  button,
  code,
  ephemeral,
  type Line,
  line,
  type Paragraph,
  type Reply,
  say,
  withButtons,
} from '../../src/chat/reply.js';
import { soloScoreboard } from '../../src/game/rounds/round.js';
import type { Stats } from '../../src/game/standings/queries.js';
import { DIFFICULTIES } from '../../src/puzzle/generator/difficulty.js';

const ERASE = 'erase';
const PLOTTED_SPAN = 365 * DAY;

function statsLines(title: string, stats: Stats): Line[] {
  const { answered, right_answers: right, points, hints, streak, longest_streak: longestStreak } = stats;
  const bestTimes = DIFFICULTIES.flatMap((difficulty) => {
    const best = stats[`best_${difficulty}`];
    return best === null ? [] : [`${difficulty} ${describeDuration(best)}`];
  });
  const accuracy = Math.round((100 * right) / answered);
  return [
    line(
      bold(title),
      `: ${countOf(points, 'point')}, ${right} of ${answered} right (${accuracy}%), ${countOf(hints, 'hint')}.`,
    ),
    line(`Right in a row: ${streak} now, ${longestStreak} at best.`),
    ...(bestTimes.length > 0 ? [line(`Best times: ${bestTimes.join(', ')}.`)] : []),
  ];
}

async function pointsParagraphs(
  title: string,
  scoreboard: string,
  context: SafeContext,
): Promise<Paragraph[]> {
  const { game, request, receivedAt } = context;
  const { user } = request.origin;
  const stats = await game.queries.standings.statsOf(scoreboard, user);
  if (!stats) return [];
  const days = await game.queries.standings.pointsByDay(scoreboard, user, receivedAt - PLOTTED_SPAN);
  const first = days.reduce((left, { points }) => left - points, stats.points);
  if (first === stats.points) return statsLines(title, stats);
  let value = first;
  const changes = days.map(({ at, points }) => {
    value += points;
    return { at, value };
  });
  return [...statsLines(title, stats), block(plot('Points', first, changes, receivedAt), 'points.txt')];
}

async function duelParagraphs({ game, request, receivedAt }: SafeContext): Promise<Paragraph[]> {
  const { team, user } = request.origin;
  const { own, players } = await game.queries.duels.ratingPage(team, { number: 1, size: 1, asker: user });
  if (!own) return [];
  const { rating, rank, won, duels } = own;
  const { first, changes } = await game.queries.duels.ratingHistory(team, user, receivedAt - PLOTTED_SPAN);
  return [
    line(bold('Duels'), `: rating ${rating}, rank ${rank} of ${players}, won ${won} of ${duels}.`),
    ...(changes.length > 0 ? [block(plot('Rating', first, changes, receivedAt), 'rating.txt')] : []),
  ];
}

async function streakLines({ game, request: { origin } }: SafeContext): Promise<Line[]> {
  const { team, user } = origin;
  const dailies = (await game.queries.dailies.inTeam(team)).filter(({ scoreboard }) =>
    [team, soloScoreboard(user)].includes(scoreboard),
  );
  const streaks = await Promise.all(
    dailies.map(({ destination }) => game.queries.dailies.streakOf(destination, user)),
  );
  const best = Math.max(0, ...streaks);
  return best > 0 ? [line(bold('Daily streak'), `: ${countOf(best, 'puzzle')} in a row.`)] : [];
}

async function statsReply(context: SafeContext): Promise<Reply> {
  const { team, user } = context.request.origin;
  const paragraphs = [
    ...(await streakLines(context)),
    ...(await pointsParagraphs('In this team', team, context)),
    ...(await duelParagraphs(context)),
    ...(await pointsParagraphs('Solo practice', soloScoreboard(user), context)),
  ];
  if (paragraphs.length > 0) return { paragraphs: [line(bold('Your stats')), ...paragraphs] };
  return say('You have no results yet. They count once a round of ', code('/markers quiz'), ' is revealed.');
}

/** The button names its user, because after a mention on Discord everyone can see it. */
const erase: Action = {
  audience: 'in place',
  async run(named, { game, request: { origin } }) {
    if (named.join(':') !== origin.user)
      throw new Refusal({
        problem: "That button is someone else's.",
        fix: 'For your own, use /markers stats erase.',
      });
    await game.eraseUser(origin.user);
    return say('Your data is erased.');
  },
};

const ERASE_LABEL = 'Erase my data (asks first)';

export const stats: Command = defineCommand({
  name: 'stats',
  description: 'Show your points, rating, streaks and best times, or erase your data',
  example: 'stats',
  aliases: ['my stats', 'statistics'],
  options: {
    erase: {
      type: 'flag',
      description: 'Erase all that I keep about you, after you confirm',
      aliases: ['delete', 'forget', 'reset', 'wipe', 'remove', 'clear'],
      hasButton: true,
    },
  },
  actions: { [ERASE]: erase },
  showLabel: 'Show my stats',
  audience: (args) => (args.erase ? 'ephemeral' : 'private'),
  show: (_args, context) => statsReply(context),
  label: (args) => (args.erase ? ERASE_LABEL : undefined),
  suggestions: () => [
    {
      topic: 'erase',
      label: ERASE_LABEL,
      intent: { kind: 'command', name: 'stats', options: { erase: 'yes' } },
    },
  ],
  run(args, context) {
    if (!args.erase) return statsReply(context);
    const warning =
      'This erases your answers, points, duels, rating, name and saved inputs, in every team. It cannot be undone.';
    return withButtons(ephemeral(warning), button('Erase my data', ERASE, context.request.origin.user));
  },
});
