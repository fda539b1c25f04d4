import { DAY } from '../../src/base/clock.js';
import { toCsv } from '../../src/base/csv.js';
import { groupBy } from '../../src/base/group-by.js';
import { Refusal } from '../../src/base/refusal.js';
import { countOf, formatNumber, listSome } from '../../src/base/words.js';
import { type Command, defineCommand, type SafeContext } from '../../src/chat/command.js';
import { bold, type Line, line, moment, type Reply, say } from '../../src/chat/reply.js';
import { countRight } from '../../src/game/rounds/ranking.js';
import type { PastAnswer, Period } from '../../src/game/standings/queries.js';
import { MAX_REPORT_ANSWERS, withinLimit } from '../../src/game/standings/report.js';
import { DIFFICULTIES } from '../../src/puzzle/generator/difficulty.js';
import { PERIOD_OPTION, PERIOD_TITLES } from '../stats/period.js';
import { missedPuzzles } from './missed-puzzles.js';

/** With more names, the report would not fit one message. The file has everyone. */
const NAMES_SHOWN = 12;

function playedLine(answers: readonly PastAnswer[]): Line {
  const players = [...groupBy(answers, ({ user }) => user).values()].sort((a, b) => b.length - a.length);
  const rounds = new Set(answers.map(({ round }) => round.id)).size;
  const counts = players.map((ofPlayer) => `${ofPlayer[0]?.name} (${formatNumber(ofPlayer.length)})`);
  return line(
    bold(`${countOf(players.length, 'player')} in ${countOf(rounds, 'round')}`),
    `: ${listSome(counts, NAMES_SHOWN)}.`,
  );
}

function rightLine(answers: readonly PastAnswer[]): Line {
  const shares = DIFFICULTIES.flatMap((difficulty) => {
    const given = answers.filter(({ round }) => round.difficulty === difficulty);
    const percent = Math.round((100 * countRight(given)) / given.length);
    return given.length > 0 ? `${difficulty} ${percent}% of ${formatNumber(given.length)}` : [];
  });
  return line(bold('Right answers'), `: ${shares.join(', ')}.`);
}

function csvOf(answers: readonly PastAnswer[]): string {
  const rows = answers.map(({ round, name, points, tookHint, milliseconds }) => [
    new Date(round.openedAt).toISOString().slice(0, 19).replace('T', ' '),
    round.source === 'daily' ? 'daily' : 'quiz',
    round.difficulty,
    name,
    points,
    tookHint ? 'yes' : 'no',
    Math.round(milliseconds / 100) / 10,
  ]);
  return toCsv([['date', 'kind', 'difficulty', 'player', 'points', 'hint', 'seconds'], ...rows.reverse()]);
}

async function reportReply(period: Period, context: SafeContext): Promise<Reply> {
  const { game, request, receivedAt } = context;
  if (!(await request.isModerator()))
    throw new Refusal({
      problem: "Only a moderator can see the team's report.",
      fix: 'For your own results, use /markers stats.',
    });
  const [found, players] = await Promise.all([
    game.queries.standings.answers(request.origin.team, period, MAX_REPORT_ANSWERS + 1),
    game.queries.standings.players(request.origin.team),
  ]);
  const title = bold(`Team report, ${PERIOD_TITLES[period]}`);
  if (players.length === 0 && request.origin.isDirect)
    return say(title, ": empty. Solo practice has no report, so ask in your team's channel.");

  const idleDays = period === 'week' ? 7 : 14;
  const stopped = players.filter(({ lastPlayedAt }) => lastPlayedAt <= receivedAt - idleDays * DAY);
  const stoppedNames = listSome(
    stopped.map(({ name }) => name),
    NAMES_SHOWN,
  );
  const stoppedLine = line(
    bold('Stopped'),
    ` (no answer for ${idleDays} days): ${stoppedNames || 'nobody'}.`,
  );
  if (found.length === 0)
    return { paragraphs: [line(title, ': no revealed round has an answer.'), stoppedLine] };

  // A player may have changed their name since an answer.
  const names = new Map(players.map(({ user, name }) => [user, name]));
  const answers = withinLimit(found).map((answer) => ({
    ...answer,
    name: names.get(answer.user) ?? answer.name,
  }));
  const missed = await missedPuzzles(answers, context);
  const limitNote = line(
    `A report holds at most ${formatNumber(MAX_REPORT_ANSWERS)} answers, so this one starts `,
    moment(answers.at(-1)?.round.openedAt ?? receivedAt),
    '.',
  );
  return {
    paragraphs: [
      line(title),
      ...(answers.length < found.length ? [limitNote] : []),
      playedLine(answers),
      stoppedLine,
      rightLine(answers),
      ...missed.paragraphs,
    ],
    files: [{ name: 'report.csv', content: csvOf(answers) }, ...(missed.files ?? [])],
  };
}

export const report: Command = defineCommand({
  name: 'report',
  description: 'Show privately how the team is doing, with a CSV file (moderators)',
  example: 'report period:month',
  needsBot: true,
  options: PERIOD_OPTION,
  showLabel: 'Team report',
  audience: 'private',
  show: ({ period = 'all' }, context) => reportReply(period, context),
});
