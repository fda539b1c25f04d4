import { SECOND } from '../../src/base/clock.js';
import { countOf, describeDuration, listSome } from '../../src/base/words.js';
import { actionId, bold, line, type Reply, say } from '../../src/chat/reply.js';
import type { Daily, DailyPlan } from '../../src/game/daily/plan.js';
import type { Recap } from '../../src/game/daily/recap.js';
import { onPodium } from '../../src/game/rounds/ranking.js';
import type { Entry, Grade, Round } from '../../src/game/rounds/round.js';
import { titleOf } from '../quiz/views/question.js';
import { podiumLines } from '../stats/standing-line.js';

export const STOP_REMINDING = 'stop-reminding';

/** A mention takes up to 24 of a Discord message's 2,000 characters. */
const PINGS_IN_A_MESSAGE = 50;
const MARKS: Readonly<Record<Grade, string>> = { right: '✅', 'right time': '🟨', wrong: '❌' };

function partsOf({ time, zone, weekdays, difficulty, mode, seconds }: DailyPlan): string[] {
  const days = weekdays ? 'Monday to Friday' : 'every day';
  return [
    `${days} at ${time} ${zone} time`,
    difficulty,
    `${mode} mode`,
    `open for ${describeDuration(seconds * SECOND)}`,
  ];
}

export function describePlan(plan: DailyPlan): string {
  const [when, ...rules] = partsOf(plan);
  return `${when}: ${rules.join(', ')}`;
}

/** A sentence on what a change has replaced, with a space before it. Empty if nothing has changed. */
export function describeBefore(old: Daily | undefined, plan: DailyPlan): string {
  const now = partsOf(plan);
  const replaced = old
    ? [...(old.isOff ? ['off'] : []), ...partsOf(old).filter((part) => !now.includes(part))]
    : [];
  return replaced.length > 0 ? ` Before, it was ${replaced.join(', ')}.` : '';
}

/** It has no number from the puzzle, so it spoils nothing. */
export function shareReply(round: Round, { grade, tookHint }: Entry, name: string, streak: number): Reply {
  const title = `${titleOf(round).toLowerCase()} (${round.puzzle.difficulty})`;
  return say(
    bold(name),
    ` played markers ${title}: ${MARKS[grade]} ${tookHint ? 'with a' : 'no'} hint, 🔥${streak}`,
  );
}

export function reminderReplies(round: Round, players: readonly string[]): Reply[] {
  return Array.from({ length: Math.ceil(players.length / PINGS_IN_A_MESSAGE) }, (_, part) => {
    const some = players.slice(part * PINGS_IN_A_MESSAGE, (part + 1) * PINGS_IN_A_MESSAGE);
    return {
      ...say(bold(`${titleOf(round)} is up.`), ...some.flatMap((ping) => [' ', { ping, name: '' }])),
      buttons: [[{ label: 'Stop reminding me', action: actionId(STOP_REMINDING, round.id) }]],
    };
  });
}

export function recapReply({ standings, longestStreak, hardest }: Recap): Reply {
  return {
    paragraphs: [
      line(bold("Last week's daily puzzles")),
      ...podiumLines(standings.filter(onPodium)),
      line(`Longest streak: ${listSome(longestStreak.names, 3)}, ${countOf(longestStreak.days, 'day')}.`),
      line(`Hardest puzzle: #${hardest.number}, with ${hardest.right} of ${hardest.answered} right.`),
    ],
  };
}
