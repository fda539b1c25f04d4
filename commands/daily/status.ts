// The daily puzzle as it stands, with a button for each change that makes sense just now.
import { SECOND } from '../../src/base/clock.js';
import { countOf, describeDuration } from '../../src/base/words.js';
import type { ReadContext } from '../../src/chat/command.js';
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
  withNote,
} from '../../src/chat/reply.js';
import type { Daily, DailyPlan } from '../../src/game/daily/plan.js';
import { describeDays } from '../../src/language/days.js';
import { describeZone } from '../../src/language/zones.js';
import { titleOf } from '../quiz/views/question.js';
import { SHOW_PUZZLE } from './players.js';
import { CLEAR_REMINDERS, reminderButton } from './reminders.js';

export const EXAMPLE = 'daily time:09:00 zone:Europe/Berlin';
export const ASK_WHEN = 'ask-daily-when';

const SET_UP: Button = { label: 'Set it up', action: ASK_WHEN };
const CHANGE: Button = { label: 'Change the time or days', action: ASK_WHEN };
export const TURN_ON: Button = {
  label: 'Turn the daily puzzle on',
  action: actionId(SUBMIT, 'daily', 'on=yes'),
};
export const TURN_OFF: Button = {
  label: 'Turn the daily puzzle off',
  action: actionId(SUBMIT, 'daily', 'off=yes'),
};

function settingsOf({ time, zone, days, difficulty, mode, seconds }: DailyPlan): string[] {
  return [
    `${describeDays(days)} at ${time} ${describeZone(zone)}`,
    difficulty,
    `${mode} mode`,
    `open for ${describeDuration(seconds * SECOND)}`,
  ];
}

export function describePlan(plan: DailyPlan): string {
  const [when, ...rules] = settingsOf(plan);
  return `${when} (${rules.join(', ')})`;
}

/** A sentence on what a change has replaced, with a space before it. Empty if nothing has changed. */
export function describeChange(old: Daily | undefined, plan: DailyPlan): string {
  if (!old) return '';
  const replaced = settingsOf(old).filter((setting) => !settingsOf(plan).includes(setting));
  if (old.isOff) replaced.unshift('off');
  return replaced.length > 0 ? ` Before, it was ${replaced.join(', ')}.` : '';
}

export function planReply(current: Daily | undefined, reminded: readonly string[] = [], user = ''): Reply {
  if (!current)
    return {
      ...ephemeral(
        'This channel has no daily puzzle. A moderator can start one: ',
        code(`/markers ${EXAMPLE}`),
      ),
      buttons: [[SET_UP]],
    };
  const plan = describePlan(current);
  const reply = current.isOff
    ? ephemeral(`The daily puzzle is off in this channel. It was ${plan}. Streaks are kept.`)
    : ephemeral(`A puzzle is posted here ${plan}. The next comes `, moment(current.nextAt), '.');
  const buttons = current.isOff ? [TURN_ON] : [reminderButton(reminded.includes(user)), CHANGE, TURN_OFF];
  if (reminded.length === 0) return { ...reply, buttons: [buttons] };
  const count = `${countOf(reminded.length, 'person has', 'people have')} asked for a reminder.`;
  return { ...withNote(reply, count), buttons: [[...buttons, CLEAR_REMINDERS]] };
}

/** The plan, and a way back to the open puzzle, whose post may have scrolled far away. */
export async function statusReply({ game, request: { origin } }: ReadContext): Promise<Reply> {
  const [current, latest, reminded] = await Promise.all([
    game.queries.dailies.find(origin),
    game.queries.dailies.latest(origin),
    game.queries.dailies.playersToRemind(origin),
  ]);
  const plan = planReply(current, reminded, origin.user);
  if (latest?.state !== 'open') return plan;
  return {
    ...plan,
    paragraphs: [
      line(bold(titleOf(latest)), ' is open, and closes ', moment(latest.deadline), '.'),
      ...plan.paragraphs,
    ],
    buttons: [
      [{ label: 'Show it to me', action: actionId(SHOW_PUZZLE, latest.id), isPrimary: true }],
      ...(plan.buttons ?? []),
    ],
  };
}
