import { at } from '../../src/base/at.js';
import type { SafeContext } from '../../src/chat/command.js';
import { bold, type Line, line, type Reply } from '../../src/chat/reply.js';
import { commonestAnswers } from '../../src/game/rounds/grading.js';
import type { Round } from '../../src/game/rounds/round.js';
import type { PastAnswer } from '../../src/game/standings/queries.js';
import { countMisses, mostMissed } from '../../src/game/standings/report.js';
import { formatInput } from '../../src/puzzle/format.js';
import { MODE_TABLE } from '../quiz/views/modes.js';

const PUZZLES_SHOWN = 3;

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
export async function missedPuzzles(all: readonly PastAnswer[], context: SafeContext): Promise<Reply> {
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
