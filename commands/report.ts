import { at } from '../src/base/at.js';
import { DAY, formatUtc } from '../src/base/clock.js';
import { toCsv } from '../src/base/csv.js';
import { groupBy } from '../src/base/group-by.js';
import { Refusal } from '../src/base/refusal.js';
import { countOf, formatNumber, listSome } from '../src/base/words.js';
import { type Command, defineCommand, type SafeContext } from '../src/chat/command.js';
import { bold, type Line, line, moment, type Reply, say } from '../src/chat/reply.js';
import { commonestAnswers } from '../src/game/rounds/grading.js';
import { countRight } from '../src/game/rounds/ranking.js';
import type { Round } from '../src/game/rounds/round.js';
import type { PastAnswer, Period } from '../src/game/standings/queries.js';
import { countMisses, MAX_REPORT_ANSWERS, mostMissed, withinLimit } from '../src/game/standings/report.js';
import { formatInput } from '../src/puzzle/format.js';
import { DIFFICULTIES } from '../src/puzzle/generator/difficulty.js';
import { MODE_TABLE } from './quiz/modes.js';
import { PERIOD_OPTION, TABLE_TITLES } from './stats/leaderboard.js';

/** With more names, the report would not fit one message. The file has everyone. */
const NAMES_SHOWN = 12;
const PUZZLES_SHOWN = 3;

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

async function missLines(
  number: number,
  { mode, puzzle }: Round,
  answers: readonly PastAnswer[],
  { workers }: SafeContext,
): Promise<Line[]> {
  const { system, solution, difficulty } = puzzle;
  const heading = line(
    bold(`${number}. Missed by ${countMisses(answers)} of ${answers.length}`),
    ` (${difficulty}). ${MODE_TABLE[mode].rightAnswer(solution)}`,
  );
  const wrong = commonestAnswers(answers).find(({ grade }) => grade !== 'right');
  if (!wrong) return [heading, line('A lone answer is not shown, since you could tell whose it is.')];
  const { sentences } = await workers.run('review', { system, solution, attempt: wrong.given }, { bytes: 0 });
  return [heading, line(`${wrong.players} said ${wrong.words}. Their review: "${sentences.join(' ')}"`)];
}

/** The report's part on the puzzles most missed, which come as the data sets of one file. */
async function missedPuzzles(all: readonly PastAnswer[], context: SafeContext): Promise<Reply> {
  const missed = mostMissed(all).slice(0, PUZZLES_SHOWN);
  if (missed.length === 0) return { paragraphs: [] };
  const rounds = await Promise.all(
    missed.map((answers) => context.game.rounds.find(at(answers, 0).round.id, context.request.origin)),
  );
  const lines = await Promise.all(
    rounds.map((round, index) => missLines(index + 1, round, at(missed, index), context)),
  );
  return {
    paragraphs: [line(bold('Most missed'), ', in the order of markers.in:'), ...lines.flat()],
    files: [{ name: 'markers.in', content: formatInput(rounds.map(({ puzzle }) => puzzle.system)) }],
  };
}

function csvOf(answers: readonly PastAnswer[]): string {
  const rows = answers.map(({ round, name, points, tookHint, milliseconds }) => [
    formatUtc(round.openedAt),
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
  const title = bold(`Team report, ${TABLE_TITLES[period]}`);
  if (players.length === 0 && request.origin.isDirect)
    return say(title, ": empty. Solo practice has no report, so ask in your team's channel.");

  const idleDays = period === 'week' ? 7 : 14;
  const stopped = players.filter(({ lastPlayedAt }) => lastPlayedAt <= receivedAt - idleDays * DAY);
  const stoppedNames = stopped.map(({ name }) => name);
  const who = listSome(stoppedNames, NAMES_SHOWN) || 'nobody';
  const stoppedLine = line(bold('Stopped'), ` (no answer for ${idleDays} days): ${who}.`);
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
