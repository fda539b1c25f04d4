import { countOf, listSome } from '../../src/base/words.js';
import { bold, code, type Line, line, type Reply } from '../../src/chat/reply.js';
import { MAX_PINGS } from '../../src/game/daily/plan.js';
import type { Recap, Result } from '../../src/game/daily/recap.js';
import type { Game } from '../../src/game/game.js';
import { onPodium } from '../../src/game/rounds/ranking.js';
import type { Round } from '../../src/game/rounds/round.js';
import { describeSolution } from '../quiz/modes.js';
import { podiumLines } from '../stats/podium.js';

/** Pings as many as one message can, from this place in the list. Undefined if there are none, or it is too late. */
export async function reminderLine(round: Round, from: number, game: Game): Promise<Line | undefined> {
  const players = await game.queries.dailies.playersToRemind(round.destination);
  const pings = players.slice(from, from + MAX_PINGS).flatMap((ping) => [{ ping, name: '' }, ' ']);
  if (pings.length === 0 || round.state !== 'open') return undefined;
  return line(...pings, 'To stop your reminder, type ', code('/markers daily'), '.');
}

function resultLine({ round, right, answered }: Result): Line {
  const answer = describeSolution(round.puzzle.solution);
  return line(bold(`Answer to #${round.dailyNumber}`), `: ${answer}. ${right} of ${answered} got it.`);
}

function recapLines({ standings, longestStreak: { names, length }, hardest }: Recap): Line[] {
  const lines = [line(bold("Last week's daily puzzles")), ...podiumLines(standings.filter(onPodium))];
  if (length > 1) lines.push(line(`Longest streak: ${listSome(names, 3)}, ${countOf(length, 'puzzle')}.`));
  if (hardest)
    lines.push(
      line(`Hardest: #${hardest.round.dailyNumber}, with ${hardest.right} of ${hardest.answered} right.`),
    );
  return lines;
}

/**
 * Adds the reminders, the last result and the week's recap to a question. A reveal keeps only the recap.
 * They are read afresh each time, so a post that is sent again loses none.
 */
export async function dailyPost(reply: Reply, round: Round, game: Game): Promise<Reply> {
  const { lastResult, recap } = await game.daily.historyBefore(round);
  const lines = [
    await reminderLine(round, 0, game),
    lastResult && round.state === 'open' ? resultLine(lastResult) : undefined,
    ...(recap ? recapLines(recap) : []),
  ];
  return { ...reply, paragraphs: [...reply.paragraphs, ...lines.filter((it) => it !== undefined)] };
}
