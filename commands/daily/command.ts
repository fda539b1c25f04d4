import { EVERY_DAY, HOUR, SECOND, WEEKDAYS } from '../../src/base/clock.js';
import { destinationOf } from '../../src/base/destination.js';
import { newId } from '../../src/base/ids.js';
import { Refusal } from '../../src/base/refusal.js';
import { printable } from '../../src/base/words.js';
import { type Action, type Command, type Context, defineCommand } from '../../src/chat/command.js';
import { parseOptions } from '../../src/chat/interpret/grammar.js';
import { type Arguments, type Options, readArguments } from '../../src/chat/options.js';
import { ephemeral, moment, type Reply, withNote } from '../../src/chat/reply.js';
import type { Daily, DailyPlan } from '../../src/game/daily/plan.js';
import { scoreboardOf } from '../../src/game/rounds/round.js';
import { describeDays, leadingDays, readDays } from '../../src/language/days.js';
import { tokenize } from '../../src/language/lexer/tokenize.js';
import { leadingTime, readTime } from '../../src/language/time-of-day.js';
import { wordsOf } from '../../src/language/words.js';
import { describeZone, isOffset, leadingZone, readZone, suggestZones } from '../../src/language/zones.js';
import { DEFAULT_ROUND_OPTIONS, ROUND_OPTIONS } from '../quiz/options.js';
import { PLAYER_ACTIONS } from './players.js';
import {
  REMINDER_ACTIONS,
  reminderButton,
  reminderSuggestions,
  requireModerator,
  setReminder,
} from './reminders.js';
import { ASK_WHEN, EXAMPLE, newPlanReply, planReply, statusReply, TURN_OFF, TURN_ON } from './status.js';

/** A puzzle is revealed before the next is posted, even on the day the clocks go forward. */
const DEFAULT_SECONDS = (22 * HOUR) / SECOND;

const SET_WHEN = 'daily-when';
const WHEN_EXAMPLE = '09:00 Europe/Berlin tue,thu';

const OPTIONS = {
  time: { type: 'word', description: 'The local time of day, as in 09:00', shape: leadingTime },
  zone: {
    type: 'word',
    description: 'A time zone, as in Europe/Berlin or UTC+10',
    shape: leadingZone,
    suggest: suggestZones,
  },
  // "Daily off on Friday" and "remind me on Monday" must not change the days.
  days: { type: 'word', description: 'Days of the week, as in tue,thu', shape: leadingDays, needsName: true },
  ...ROUND_OPTIONS,
  off: {
    type: 'flag',
    description: 'Stop the daily puzzle in this channel',
    hasButton: true,
    aliases: ['stop', 'cancel', 'disable', 'no more', 'pause', 'kill', 'end'],
  },
  on: {
    type: 'flag',
    description: 'Start it again as it was',
    hasButton: true,
    aliases: ['turn on', 'switch on', 'back on', 'resume', 'enable', 'unpause', 'restore', 'bring back'],
  },
  weekdays: {
    type: 'flag',
    description: 'Post it from Monday to Friday only',
    aliases: [
      'weekday',
      'weekdays only',
      'workdays',
      'monday to friday',
      'mon-fri',
      'skip weekends',
      'no weekends',
    ],
  },
  remind: {
    type: 'flag',
    description: 'Ping you when it is posted (anyone may ask)',
    hasButton: true,
    aliases: ['reminder', 'reminders', 'reminding', 'ping me', 'pinging me', 'notify me'],
  },
} as const satisfies Options;

type Changes = Omit<Arguments<typeof OPTIONS>, 'remind'>;

function daysFrom({ days, weekdays }: Changes): readonly number[] | undefined {
  if (days && weekdays)
    throw new Refusal({ problem: 'That says both days and weekdays.', fix: 'Give one of them.' });
  if (days) return readDays(days);
  if (weekdays === undefined) return undefined;
  return weekdays ? WEEKDAYS : EVERY_DAY;
}

/** What is not given stays as it was. */
function planFrom(changes: Changes, current: Daily | undefined, { request: { origin } }: Context): DailyPlan {
  const time = changes.time ? readTime(changes.time) : current?.time;
  const zone = changes.zone ? readZone(changes.zone) : current?.zone;
  if (!time || !zone)
    throw new Refusal({
      problem: 'A daily puzzle needs a time and a zone.',
      fix: `For example: /markers ${EXAMPLE}`,
    });
  return {
    destination: { ...destinationOf(origin), thread: undefined },
    scoreboard: scoreboardOf(origin),
    time,
    zone,
    days: daysFrom(changes) ?? current?.days ?? EVERY_DAY,
    difficulty: changes.difficulty ?? current?.difficulty ?? DEFAULT_ROUND_OPTIONS.difficulty,
    mode: changes.mode ?? current?.mode ?? DEFAULT_ROUND_OPTIONS.mode,
    seconds: changes.seconds ?? current?.seconds ?? DEFAULT_SECONDS,
  };
}

async function setPlan(changes: Changes, current: Daily | undefined, context: Context): Promise<Reply> {
  const { game, posters, request } = context;
  const { origin } = request;
  const plan = planFrom(changes, current, context);
  const buttons = origin.isDirect ? [] : [[reminderButton(false)]];
  const announcement = { ...newPlanReply(plan, current), buttons };
  const { nextAt, isPostedToday } = await game.daily.setPlan(plan, async () =>
    posters.get(origin.bot)?.post(plan.destination, announcement, newId()),
  );
  const opening = isPostedToday
    ? "Today's puzzle is posted already, so this applies from the next day."
    : 'The daily puzzle is on.';
  const reply = ephemeral(`${opening} The next comes `, moment(nextAt), '.');
  if (!changes.zone || !isOffset(plan.zone)) return reply;
  const timeInUtc = new Date(nextAt).toISOString().slice(11, 16);
  const note = `An offset has no summer time, so that is ${timeInUtc} UTC all year. If your clocks change, give your city as the zone.`;
  return withNote(reply, note);
}

async function changePlan({ off, on, ...changes }: Changes, context: Context): Promise<Reply> {
  const { game, request } = context;
  const { origin } = request;
  const current = await game.queries.dailies.find(origin);
  // A plan that another bot account saved is not running, so `on` saves it again.
  const isRunning = current && !current.isOff && current.destination.bot === origin.bot;
  const isChange = off || (on && !isRunning) || Object.keys(changes).length > 0;
  if (!isChange) return statusReply(context);
  await requireModerator(context);
  if (off && on) throw new Refusal({ problem: 'That says both on and off.', fix: 'Give one of them.' });
  // The reply has the button that opens a form for them.
  if (!off && !current && !(changes.time && changes.zone))
    return withNote(await statusReply(context), 'A daily puzzle needs a time and a zone.');
  if (!off) return setPlan(changes, current, context);
  if (changes.days || changes.weekdays)
    throw new Refusal({
      problem: 'Off stops it on all days.',
      fix: 'Name the days to keep, as in days:tue,thu.',
    });
  await game.daily.turnOff(origin);
  return planReply(current && { ...current, isOff: true });
}

/** Beside `remind`, the words `on` and `off` are about the reminder, so "daily reminder off" stops no puzzle. */
async function* dailyReplies(
  { remind, ...changes }: Arguments<typeof OPTIONS>,
  context: Context,
): AsyncGenerator<Reply> {
  if (remind === undefined) return yield await changePlan(changes, context);
  const { off, on: _, ...others } = changes;
  if (Object.keys(others).length > 0) yield await changePlan(others, context);
  yield await setReminder(remind && !off, context);
}

const askWhen: Action = {
  async form(_values, context) {
    const [current] = await Promise.all([
      context.game.queries.dailies.find(context.request.origin),
      requireModerator(context),
    ]);
    const value = current && `${current.time} ${describeZone(current.zone)} ${describeDays(current.days)}`;
    const label = 'Time, zone and days';
    return {
      action: SET_WHEN,
      title: 'The daily puzzle',
      fields: [{ name: 'when', label, example: WHEN_EXAMPLE, value, isRequired: true }],
    };
  },
};

const setWhen: Action = {
  run(_values, context, { when = '' }) {
    const { time, zone, days, weekdays } = OPTIONS;
    const declared = { time, zone, weekdays, days: { ...days, needsName: false } };
    const { options, rest } = parseOptions(wordsOf(tokenize(when)), declared, {}, false);
    if (rest.length > 0 || Object.keys(options).length === 0)
      throw new Refusal({
        problem: `I cannot read "${printable(when)}" as a time and a zone.`,
        fix: `Write it as in ${WHEN_EXAMPLE}.`,
      });
    return changePlan({ weekdays: false, ...readArguments(declared, options) }, context);
  },
};

export const daily: Command = defineCommand({
  name: 'daily',
  description: 'Show the daily puzzle of this channel, get reminders, or set it up (moderators)',
  example: EXAMPLE,
  aliases: ['daily puzzle', 'puzzle of the day', 'problem of the day'],
  needsBot: true,
  options: OPTIONS,
  actions: { ...PLAYER_ACTIONS, ...REMINDER_ACTIONS, [ASK_WHEN]: askWhen, [SET_WHEN]: setWhen },
  suggestions: reminderSuggestions,
  showLabel: 'Show the daily puzzle',
  show: (_args, context) => statusReply(context),
  label({ off, on, remind, ...changes }) {
    if (off && remind === undefined) return TURN_OFF.label;
    if (Object.keys(changes).length > 0) return 'Set the daily puzzle';
    if (remind !== undefined) return reminderButton(!remind || !!off).label;
    return on ? TURN_ON.label : undefined;
  },
  run: dailyReplies,
});
