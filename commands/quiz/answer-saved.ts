// What a player is told, privately, straight after answering.

import { countOf } from '../../src/base/words.js';
import type { Context } from '../../src/chat/command.js';
import { bold, button, line, moment, primary, type Reply, say, withNote } from '../../src/chat/reply.js';
import { describeAttempt, type Graded } from '../../src/game/rounds/grading.js';
import { type Grade, isSolo, type Round } from '../../src/game/rounds/round.js';
import { remindButton, SHARE } from '../primer.js';
import { titleOf } from './question.js';
import { reviewButton } from './review.js';

const VERDICTS: Readonly<Record<Grade, string>> = {
  right: 'right',
  'right time': 'part right',
  wrong: 'wrong',
};
/** A notification may show on a locked phone, so it gives nothing away. */
const SUMMARY = 'Your answer is in';

async function dailyVerdict(saved: Reply, round: Round, { game, request }: Context): Promise<Reply> {
  const { id, destination, dailyNumber, deadline } = round;
  const { user } = request.origin;
  const [entry, streak, isReminded] = await Promise.all([
    game.queries.entries.find(id, user),
    game.queries.dailies.streakOf(destination, user, dailyNumber),
    game.queries.dailies.hasReminder(destination, user),
  ]);
  if (!entry) return saved;
  const { grade, points } = entry;
  const verdict = line(
    bold(`${titleOf(round)}: ${VERDICTS[grade]}`),
    `, ${countOf(points, 'point')}. Streak: ${countOf(streak, 'puzzle')}.`,
  );
  const remind = isReminded || isSolo(round) ? [] : [remindButton(id)];
  const total = isSolo(round) ? 'your stats' : 'the leaderboard';
  return {
    ...saved,
    paragraphs: [
      verdict,
      ...saved.paragraphs,
      ...(points > 0 ? [line(`The points reach ${total} at the reveal, `, moment(deadline), '.')] : []),
      ...(grade === 'wrong' ? [line('A streak counts every puzzle that you answer.')] : []),
    ],
    buttons: [[reviewButton(round), primary(button('Share', SHARE, id)), ...remind]],
  };
}

export async function savedReply(round: Round, { given, grade }: Graded, context: Context): Promise<Reply> {
  const saved = { ...say(bold('Answer saved'), `: ${describeAttempt(given)}.`), summary: SUMMARY };
  // The answer is saved by now, so a failure to read the streak must not say otherwise.
  if (round.source === 'daily') return dailyVerdict(saved, round, context).catch(() => saved);
  const duelVerdict = grade === 'right' ? 'That is right!' : 'That is wrong, so you cannot take this round.';
  if (round.source === 'duel') return withNote(saved, duelVerdict);
  return isSolo(round) ? saved : withNote(saved, 'The reveal will show how you did.');
}
