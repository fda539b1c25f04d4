// The daily puzzle as it stands, with a button for each change that makes sense just now.

import { SECOND } from '../../src/base/clock.js';
import { countOf, describeDuration } from '../../src/base/words.js';
import type { ReadContext } from '../../src/chat/command.js';
import { SUBMIT } from '../../src/chat/command-form.js';
import {
  type Button,
  bold,
  button,
  code,
  ephemeral,
  line,
  moment,
  primary,
  type Reply,
  say,
  withButtons,
  withNote,
} from '../../src/chat/reply.js';
import type { Daily, DailyPlan } from '../../src/game/daily/plan.js';
import { describeDays } from '../../src/language/days.js';
import { describeZone } from '../../src/language/zones.js';
import { titleOf } from '../quiz/question.js';
import { SHOW_PUZZLE } from './players.js';
import { CLEAR_REMINDERS, reminderButton } from './reminders.js';

export const EXAMPLE = 'daily time:09:00 zone:Europe/Berlin';
export const ASK_WHEN = 'ask-daily-when';

const SET_UP: Button = button('Set it up', ASK_WHEN);
const CHANGE: Button = button('Change the time or days', ASK_WHEN);
export const TURN_ON: Button = button('Turn the daily puzzle on', SUBMIT, 'daily', 'on=yes');
export const TURN_OFF: Button = button('Turn the daily puzzle off', SUBMIT, 'daily', 'off=yes');

function settingsOf({ time, zone, days, difficulty, mode, seconds }: DailyPlan): string[] {
  return [
    `${describeDays(days)} at ${time} ${describeZone(zone)}`,
    difficulty,
    `${mode} mode`,
    `open for ${describeDuration(seconds * SECOND)}`,
  ];
}

function describePlan(plan: DailyPlan): string {
  const [when, ...rules] = settingsOf(plan);
  return `${when} (${rules.join(', ')})`;
}

/** Tells the channel of a new plan, and of what it has replaced. */
export function newPlanReply(plan: DailyPlan, old: Daily | undefined): Reply {
  const replaced = old ? settingsOf(old).filter((setting) => !settingsOf(plan).includes(setting)) : [];
  if (old?.isOff) replaced.unshift('off');
  const before = replaced.length > 0 ? ` Before, it was ${replaced.join(', ')}.` : '';
  return say(bold('Daily puzzle'), ` here ${describePlan(plan)}.${before}`);
}

export function planReply(current: Daily | undefined, reminded: readonly string[] = [], user = ''): Reply {
  if (!current) {
    const words = 'This channel has no daily puzzle. A moderator can start one: ';
    return withButtons(ephemeral(words, code(`/markers ${EXAMPLE}`)), SET_UP);
  }
  const plan = describePlan(current);
  const reply = current.isOff
    ? ephemeral(`The daily puzzle is off in this channel. It was ${plan}. Streaks are kept.`)
    : ephemeral(`A puzzle is posted here ${plan}. The next comes `, moment(current.nextAt), '.');
  const buttons = current.isOff ? [TURN_ON] : [reminderButton(reminded.includes(user)), CHANGE, TURN_OFF];
  if (reminded.length === 0) return withButtons(reply, ...buttons);
  const count = `${countOf(reminded.length, 'person has', 'people have')} asked for a reminder.`;
  return withButtons(withNote(reply, count), ...buttons, CLEAR_REMINDERS);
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
  const open = line(bold(titleOf(latest)), ' is open, and closes ', moment(latest.deadline), '.');
  const show = primary(button('Show it to me', SHOW_PUZZLE, latest.id));
  return { ...plan, paragraphs: [open, ...plan.paragraphs], buttons: [[show], ...(plan.buttons ?? [])] };
}
