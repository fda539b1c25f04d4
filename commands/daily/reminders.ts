import type { Destination } from '../../src/base/destination.js';
import { Refusal } from '../../src/base/refusal.js';
import { countOf } from '../../src/base/words.js';
import type { Action, Context, ReadContext, Suggestion } from '../../src/chat/command.js';
import { type Button, button, ephemeral, type Reply, withButtons } from '../../src/chat/reply.js';
import { MAX_PUZZLES_MISSED } from '../../src/game/daily/plan.js';
import { REMIND, remindButton } from '../primer.js';

const STOP_REMINDING = 'stop-reminding';
const CLEAR = 'clear-reminders';

export const CLEAR_REMINDERS: Button = { label: 'Clear all reminders', action: CLEAR };

/** `roundId` leads the button back to the channel, since a private reply may be in a direct message. */
export function reminderButton(isReminded: boolean, ...roundId: string[]): Button {
  return isReminded ? button('Stop reminding me', STOP_REMINDING, ...roundId) : remindButton(...roundId);
}

export async function requireModerator({ request }: ReadContext): Promise<void> {
  if (!request.origin.isDirect && !(await request.isModerator()))
    throw new Refusal({ problem: 'Only a moderator can change the daily puzzle.' });
}

/** Without a round, it is about the channel of the request. */
export async function setReminder(isWanted: boolean, context: Context, roundId = ''): Promise<Reply> {
  const { game, request } = context;
  const { origin } = request;
  const destination: Destination = roundId ? (await game.rounds.find(roundId, origin)).destination : origin;
  await game.daily.setReminder(destination, origin.user, isWanted);
  if (!isWanted) return ephemeral('I will not ping you for this daily puzzle.');
  const words = `I will ping you when the daily puzzle is posted, until you miss ${MAX_PUZZLES_MISSED} in a row.`;
  return withButtons(ephemeral(words), reminderButton(true, roundId));
}

const clearReminders: Action = {
  async run([isConfirmed], context) {
    const { game, request } = context;
    await requireModerator(context);
    const { length } = await game.queries.dailies.playersToRemind(request.origin);
    const reminders = countOf(length, 'reminder');
    const question = ephemeral(`Clear ${reminders} in this channel? Everyone would have to ask again.`);
    if (!isConfirmed) return withButtons(question, button('Yes, clear them', CLEAR, 'yes'));
    await game.daily.clearReminders(request.origin);
    return ephemeral(`Cleared ${reminders}.`);
  },
};

export const REMINDER_ACTIONS: Readonly<Record<string, Action>> = {
  [REMIND]: { run: ([id], context) => setReminder(true, context, id) },
  [STOP_REMINDING]: { run: ([id], context) => setReminder(false, context, id) },
  [CLEAR]: clearReminders,
};

export async function reminderSuggestions({ game, request: { origin } }: ReadContext): Promise<Suggestion[]> {
  const current = await game.queries.dailies.find(origin);
  if (!current || current.isOff) return [];
  const { label, action } = reminderButton(await game.queries.dailies.hasReminder(origin, origin.user));
  return [{ topic: 'remind', label, intent: { kind: 'action', action } }];
}
