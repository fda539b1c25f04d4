// The daily puzzle as it stands, with a button for each change that makes sense just now.
import type { ReadContext, Suggestion } from '../../src/chat/command.js';
import { SUBMIT } from '../../src/chat/command-form.js';
import {
  actionId,
  type Button,
  bold,
  code,
  ephemeral,
  line,
  moment,
  type Reply,
} from '../../src/chat/reply.js';
import type { Daily } from '../../src/game/daily/plan.js';
import { REMIND } from '../primer.js';
import { titleOf } from '../quiz/views/question.js';
import { SHOW_PUZZLE } from './players.js';
import { describePlan, STOP_REMINDING } from './posts.js';

export const EXAMPLE = 'daily time:09:00 zone:Europe/Berlin';
export const ASK_WHEN = 'ask-daily-when';

const SET_UP: Button = { label: 'Set it up', action: ASK_WHEN };
const CHANGE: Button = { label: 'Change the time or days', action: ASK_WHEN };
export const REMIND_ME: Button = { label: 'Remind me daily', action: REMIND };
export const STOP_REMINDING_ME: Button = { label: 'Stop reminding me', action: STOP_REMINDING };
export const TURN_ON: Button = {
  label: 'Turn the daily puzzle on',
  action: actionId(SUBMIT, 'daily', 'on=yes'),
};
export const TURN_OFF: Button = {
  label: 'Turn the daily puzzle off',
  action: actionId(SUBMIT, 'daily', 'off=yes'),
};

const reminderButton = (isReminded: boolean): Button => (isReminded ? STOP_REMINDING_ME : REMIND_ME);

export function statusReply(current: Daily | undefined, isReminded = false): Reply {
  if (!current)
    return {
      ...ephemeral(
        'This channel has no daily puzzle. A moderator can start one: ',
        code(`/markers ${EXAMPLE}`),
      ),
      buttons: [[SET_UP]],
    };
  if (current.isOff)
    return {
      ...ephemeral(
        `The daily puzzle is off in this channel. It was ${describePlan(current)}. Streaks are kept.`,
      ),
      buttons: [[TURN_ON]],
    };
  return {
    ...ephemeral(
      `A puzzle is posted here ${describePlan(current)}. The next comes `,
      moment(current.nextAt),
      '.',
    ),
    buttons: [[reminderButton(isReminded), CHANGE, TURN_OFF]],
  };
}

/** The day's post may have scrolled far away, so this leads back to it. */
export async function planAndPuzzle({ game, request: { origin } }: ReadContext): Promise<Reply> {
  const [current, open, isReminded] = await Promise.all([
    game.queries.dailies.find(origin),
    game.queries.dailyHistory.openIn(origin),
    game.queries.dailies.hasReminder(origin, origin.user),
  ]);
  const status = statusReply(current, isReminded);
  if (!open) return status;
  return {
    ...status,
    paragraphs: [
      line(bold(titleOf(open)), ' is open, and closes ', moment(open.deadline), '.'),
      ...status.paragraphs,
    ],
    buttons: [
      [{ label: 'Show it to me', action: actionId(SHOW_PUZZLE, open.id), isPrimary: true }],
      ...(status.buttons ?? []),
    ],
  };
}

export async function reminderSuggestions({ game, request: { origin } }: ReadContext): Promise<Suggestion[]> {
  const current = await game.queries.dailies.find(origin);
  if (!current || current.isOff) return [];
  const { label, action } = reminderButton(await game.queries.dailies.hasReminder(origin, origin.user));
  return [{ topic: 'remind', label, intent: { kind: 'action', action } }];
}
