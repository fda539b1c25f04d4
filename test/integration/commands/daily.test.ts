import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR } from '../../../src/base/clock.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { startQuizChat } from '../../support/quiz-chat.js';

const mod = { user: 'mod' };
const berlinAtNine = { time: '9:00', zone: 'europe/berlin' };

async function startAt(platform: (typeof CHAT_PLATFORMS)[number], moment: string) {
  const time = { now: Date.parse(moment) };
  const chat = await startQuizChat(platform, { clock: () => time.now });
  const puzzles = () =>
    chat.server.shown().filter(({ text }) => /^\*+Daily \\?#\d+( revealed)?\*/.test(text));
  const destination = {
    team: platform === 'slack' ? 'slack:Thome' : `discord:${2n ** 58n}`,
    channel: chat.server.channelId(),
  };
  const nextAt = async () => (await chat.bot.game.queries.dailies.inTeam(destination.team))[0]?.nextAt;
  return { ...chat, time, puzzles, nextAt };
}

describe.each(CHAT_PLATFORMS)('the daily puzzle on %s', (platform) => {
  it('comes at the local time across a change of the clocks, and goes off again', async () => {
    const chat = await startAt(platform, '2027-03-26T12:00Z');
    expect((await chat.command('daily', berlinAtNine, mod)).text).toContain(
      'every day at 09:00 Europe/Berlin',
    );
    for (const [day, moment] of ['2027-03-27T08:00Z', '2027-03-28T07:00Z'].entries()) {
      await expect.poll(chat.nextAt).toBe(Date.parse(moment));
      chat.time.now = Date.parse(moment);
      const post = structuredClone(await until(() => chat.puzzles()[day], 'the puzzle'));
      await chat.hasPicture(post);
      expect(await chat.answer(post, 'ann', (await chat.workOut(post)).right)).toContain('Answer saved');
    }
    await chat.shows(chat.puzzles()[0], /revealed.*ann \+200/s);
    expect((await chat.mention('daily off', mod)).text).toContain('is off');
    expect(await chat.nextAt()).toBeUndefined();
    chat.time.now += DAY;
    await chat.shows(chat.puzzles()[1], /revealed/);
    expect(chat.puzzles()).toHaveLength(2);
  });

  it('pings only those who asked, gives the verdict in private, and shares one line', async () => {
    const chat = await startAt(platform, '2027-03-26T12:00Z');
    await chat.command('daily', berlinAtNine, mod);
    for (const user of ['ann', 'bob']) await chat.command('daily', { remind: true }, { user });
    async function nextDay() {
      const { revision } = chat.server;
      chat.time.now = await chat.nextAt();
      return structuredClone(await chat.server.waitFor(/To stop your reminder/, revision));
    }
    await nextDay();
    const [post] = structuredClone(chat.puzzles());
    const form = await chat.press({ messages: [post] }, 'Answer');
    const verdict = await chat.submit(form, { answer: (await chat.workOut(post)).right });
    expect(chat.privately(verdict).replace(/[*\\]/g, '')).toContain(
      'Daily #1: right, 200 points. Streak: 1 puzzle.',
    );
    const { messages } = await chat.press(verdict, 'Share');
    expect(
      messages.flatMap(({ onlyFor, text }) => (onlyFor ? [] : text.replace(/[*\\]/g, '').trim())),
    ).toEqual(['ann played markers daily #1 (medium): ✅ no hint, 🔥1']);
    await chat.press(await chat.command('daily', {}, { user: 'bob' }), 'Stop reminding me', { user: 'bob' });
    await nextDay();
    expect(
      chat.server
        .shown()
        .flatMap(({ pings }) => pings)
        .sort(),
    ).toEqual(['ann', 'ann', 'bob']);
  });

  it('makes one post a day, with fifty pings, the last result and the recap in it', async () => {
    const chat = await startAt(platform, '2027-01-02T12:00Z');
    await chat.command('daily', berlinAtNine, mod);
    const players = Array.from({ length: 50 }, (_, index) => `p${index}`);
    for (const user of players) await chat.command('daily', { remind: true }, { user });
    chat.time.now = await chat.nextAt();
    const sunday = structuredClone(await until(() => chat.puzzles()[0]));
    await chat.hasPicture(sunday);
    await chat.answer(sunday, 'p0', (await chat.workOut(sunday)).right);
    const known = new Set(chat.server.messages.keys());
    for (const hours of [23, 1, 0.1]) {
      chat.time.now += hours * HOUR;
      await chat.catchUp();
    }
    const posts = chat.server.shown().filter(({ id, text }) => !known.has(id) && text);
    expect(posts).toHaveLength(1);
    expect(posts[0].text).toMatch(/Daily \\?#2.*#1\*+: time.*1 of 1 got it.*Last week's.*p0/s);
    expect(posts[0].pings.toSorted()).toEqual(players.toSorted());
  });

  it('is not announced where it cannot be kept', async () => {
    const chat = await startAt(platform, '2027-03-26T12:00Z');
    vi.spyOn(chat.bot.game.queries.dailies, 'save').mockRejectedValue(new Error('disk full'));
    const { text } = await chat.command('daily', berlinAtNine, mod);
    expect(text).toContain('went wrong');
    expect(text).not.toContain('every day');
  });

  it('posts one puzzle after days away, and none that is half a day late', async () => {
    const chat = await startAt(platform, '2027-01-01T12:00Z');
    await chat.command('daily', berlinAtNine, mod);
    chat.time.now = Date.parse('2027-01-04T08:00Z') + 13 * HOUR;
    await expect.poll(chat.nextAt).toBe(Date.parse('2027-01-05T08:00Z'));
    chat.time.now = Date.parse('2027-01-09T08:00Z') + HOUR;
    await expect.poll(chat.nextAt).toBe(Date.parse('2027-01-10T08:00Z'));
    await chat.hasPicture(await until(() => chat.puzzles()[0]));
    expect(chat.puzzles()).toHaveLength(1);
  });

  it('stops after two weeks in which it could not be posted', async () => {
    const chat = await startAt(platform, '2027-01-01T12:00Z');
    await chat.command('daily', berlinAtNine, mod);
    chat.server.closedChannels.add(chat.server.channelId());
    let days = 0;
    for (let due = await chat.nextAt(); due; due = await chat.nextAt(), days++) {
      chat.time.now = due;
      await chat.catchUp();
      await expect.poll(chat.nextAt).not.toBe(due);
    }
    expect(days).toBe(15);
  });

  it('is set up, changed and stopped with the buttons under its plan', async () => {
    const chat = await startAt(platform, '2027-01-01T12:00Z');
    const plan = (actor = mod) => chat.command('daily', {}, actor);
    const ann = { user: 'ann' };
    expect((await chat.press(await plan(ann), 'Set it up', ann)).text).toContain('Only a moderator');
    const setUp = await chat.press(await plan(), 'Set it up', mod);
    expect((await chat.submit(setUp, { when: '6:30 pm New York, weekdays' })).text).toContain(
      'Monday to Friday at 18:30 America/New',
    );

    const change = async (when) => {
      const opened = await chat.press(await plan(), 'Change the time or days', mod);
      expect(opened.form.values.when).toBe('18:30 America/New_York Monday to Friday');
      return (await chat.submit(opened, { when })).text;
    };
    for (const when of ['9am, not at weekends', 'off', 'please'])
      expect(await change(when)).toContain('I cannot read');
    expect(await change('9am UTC+5:30 tue, thu')).toContain('every Tuesday and Thursday at 09:00 UTC+5:30');
    const reopened = await chat.press(await plan(), 'Change the time or days', mod);
    expect(reopened.form.values.when).toBe('09:00 UTC+5:30 every Tuesday and Thursday');
    expect((await chat.submit(reopened, reopened.form.values)).text).not.toContain('Before');
    expect(
      (await chat.submit(await chat.press(await plan(), 'Change the time or days', mod), { when: '9am' }))
        .text,
    ).toContain('every day at 09:00 UTC+5:30');

    await chat.press(await plan(ann), 'Remind me daily', ann);
    expect((await plan(ann)).labels).toContain('Stop reminding me');
    expect((await chat.press(await plan(ann), 'Turn the daily puzzle off', ann)).text).toContain(
      'Only a moderator',
    );
    const stopped = await chat.press(await plan(), 'Turn the daily puzzle off', mod);
    expect(stopped.labels).toEqual(['Turn the daily puzzle on']);
  });

  it('is for moderators to change and anyone to see, and names what is wrong', async () => {
    const chat = await startAt(platform, '2027-01-01T12:00Z');
    const reply = async (options, actor = mod) => (await chat.command('daily', options, actor)).text;
    expect(await reply(berlinAtNine, { user: 'ann' })).toContain('Only a moderator');
    expect(await reply({ time: '9:00' })).toContain('needs a time and a zone');
    expect(await reply({ ...berlinAtNine, time: '25:00' })).toContain('not a time of day');
    expect(await reply({ ...berlinAtNine, zone: 'Mars/Olympus' })).toContain('not a time zone');
    chat.server.closedChannels.add(chat.server.channelId());
    expect(await reply(berlinAtNine)).toContain('cannot post in this channel');
    chat.server.closedChannels.clear();
    expect(await reply({})).toContain('no daily puzzle');
    await reply(berlinAtNine);
    await reply({ difficulty: 'hard' });
    expect(await reply({}, { user: 'ann' })).toContain('09:00 Europe/Berlin (hard');
    expect(await reply({ off: true }, { user: 'ann' })).toContain('Only a moderator');
  });
});

it('pings everyone on Discord where a text drawing fills the post', async () => {
  const chat = await startAt('discord', '2027-01-02T12:00Z');
  await chat.command('daily', { ...berlinAtNine, difficulty: 'hard' }, mod);
  const players = Array.from({ length: 45 }, (_, index) => `p${index}`);
  for (const user of players) await chat.command('daily', { remind: true }, { user });
  chat.server.hindrances.set(chat.server.channelId(), ['Attach Files']);
  chat.time.now = await chat.nextAt();
  await chat.shows(await until(() => chat.puzzles()[0]), /lair/);
  await chat.catchUp();
  const pings = chat.server.shown().flatMap(({ pings }) => pings);
  expect(pings.toSorted()).toEqual(players.toSorted());
});
