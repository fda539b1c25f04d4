// The daily puzzle over days and weeks, which is the same on every platform.
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/base/clock.js';
import { startBareChat } from '../../support/bare-chat.js';
import { DATABASES, useDatabase } from '../../support/databases.js';

const player = (user: string) => ({ user, isModerator: false });

describe.each(DATABASES)('the daily puzzle on %s', (kind) => {
  const database = useDatabase(kind);

  /** It is 08:00 UTC on a Monday. */
  async function start(plan: string) {
    const time = { now: Date.parse('2027-01-04T08:00Z') };
    const setup = { environment: { DATABASE_URL: await database.create() }, clock: () => time.now };
    let chat = await startBareChat(setup);
    const wait = (milliseconds: number) => {
      time.now += milliseconds;
      return chat.wait(0);
    };
    const daily = () => chat.bot.game.queries.dailies.find({ team: 'team', channel: 'general' });
    return {
      wait,
      receipt: await chat.say(`daily ${plan}`),
      say: (text: string, sender?) => chat.say(text, sender),
      store: () => chat.bot.store,
      poster: () => chat.bot.game.displays.get('bot').poster,
      nextAt: async () => new Date((await daily()).nextAt).toISOString().slice(0, 16),
      async nextPost() {
        await wait((await daily()).nextAt - time.now - MINUTE);
        return wait(MINUTE);
      },
      async restart() {
        await chat.bot.close();
        chat = await startBareChat(setup);
      },
    };
  }

  it.each([
    ['a later hour', ['6pm'], '2027-01-05T18:00'],
    ['an earlier hour', ['7am'], '2027-01-05T07:00'],
    ['a zone further west', ['New York'], '2027-01-05T14:00'],
    ['a later hour, by way of off', ['off', 'on 6pm'], '2027-01-05T18:00'],
  ])("moves to %s from the day after today's post", async (_name, changes, nextAt) => {
    const chat = await start('9am UTC');
    await chat.nextPost();
    await chat.restart();
    const replies = [];
    for (const change of changes) replies.push(await chat.say(`daily ${change}`));
    expect(replies.at(-1).text).toContain('this applies from the next day');
    expect(await chat.nextAt()).toBe(nextAt);
  });

  it('moves today, while today has had no post', async () => {
    const chat = await start('9am UTC');
    await chat.nextPost();
    await chat.wait(20 * HOUR);
    expect((await chat.say('daily 6pm')).text).not.toContain('next day');
    expect(await chat.nextAt()).toBe('2027-01-05T18:00');
  });

  it('takes an offset, and says that it has no summer time', async () => {
    const { receipt, nextAt } = await start('9:00 UTC +10');
    expect(receipt.text).toContain('no summer time, so that is 23:00 UTC');
    expect(await nextAt()).toBe('2027-01-04T23:00');
  });

  it('keeps the streaks of a team that plays twice a week, and recaps with its first puzzle', async () => {
    const chat = await start('9am UTC easy days:tue,thu');
    for (const day of ['2027-01-05', '2027-01-07']) {
      expect(await chat.nextAt()).toBe(`${day}T09:00`);
      await (await chat.nextPost()).answer('ann', 'right');
      await chat.restart();
    }
    const tuesday = await chat.nextPost();
    expect(tuesday.text).toMatch(/\nAnswer to #2: time \d+, \d markers?\. 1 of 1 got it\.\n/);
    expect(tuesday.text).toContain(
      "Last week's daily puzzles\n🥇 ann: 200 points\nLongest streak: ann, 2 puzzles.",
    );
    const { text } = await tuesday.answer('ann', 'right');
    expect(text).toContain('Streak: 3 puzzles.');
    expect(text).toContain('The points reach the leaderboard at the reveal');
    expect((await chat.wait(DAY)).text).toMatch(/^Daily #3 revealed.*Last week's/s);
  });

  it('adds nothing to the post after a puzzle that nobody answered', async () => {
    const chat = await start('9am UTC days:sun,mon');
    for (let puzzle = 0; puzzle < 3; puzzle++)
      expect((await chat.nextPost()).text).toMatch(/0 answers so far\.$/);
  });

  it('does not give away the answer of a puzzle that is still open', async () => {
    const chat = await start('9am UTC 30 hours');
    await (await chat.nextPost()).answer('ann', 'right');
    expect((await chat.nextPost()).text).not.toContain('#1');
    expect((await chat.nextPost()).text).toContain('Answer to #1');
  });

  it('loses neither pings nor recap when the bot stops before the post is out', async () => {
    const chat = await start('9am UTC days:mon');
    await chat.say('daily remind me');
    await (await chat.nextPost()).answer('ann', 'right');
    await chat.wait(DAY);
    vi.spyOn(chat.poster(), 'post').mockRejectedValue(new Error('Down'));
    expect((await chat.nextPost()).text).toBe('');
    await chat.restart();
    const post = await chat.wait(MINUTE);
    expect(post.pings).toEqual(['ann']);
    expect(post.text).toMatch(/Answer to #1.*Last week's/s);
  });

  it('lets a reminder lapse after 14 puzzles in a row with no answer', async () => {
    const chat = await start('9am UTC easy');
    for (const user of ['left', 'once', 'asks']) await chat.say('daily remind me', player(user));
    const pings = [];
    for (let number = 1; number <= 18; number++) {
      const post = await chat.nextPost();
      pings.push(...post.pings);
      if (number === 2) await chat.say('daily remind me', player('asks'));
      if (number === 3) await post.answer('once', 'wrong');
      if (number === 7) await chat.restart();
    }
    const count = (user: string) => pings.filter((ping) => ping === user).length;
    expect(['left', 'asks', 'once'].map(count)).toEqual([14, 15, 17]);
  });

  it('lets a moderator clear the reminders of one channel, after asking', async () => {
    const chat = await start('9am UTC');
    await chat.say('daily 9am UTC', { channel: 'other' });
    await chat.say('daily remind me', { user: 'neighbour', channel: 'other' });
    for (const user of ['bob', 'cy']) await chat.say('daily remind me', player(user));
    const status = await chat.say('daily clear the reminders');
    expect((await status.press('Clear all reminders', player('bob'))).text).toContain('Only a moderator');
    const question = await status.press('Clear all reminders');
    expect(question.text).toContain('Clear 2 reminders');
    expect((await question.press('Yes, clear them', player('bob'))).text).toContain('Only a moderator');
    expect((await question.press('Yes, clear them')).text).toBe('Cleared 2 reminders.');
    expect((await chat.nextPost()).pings).toEqual(['neighbour']);
  });

  it.each([
    ['days:tue weekdays:yes', 'both days and weekdays'],
    ['off days:sat', 'Name the days to keep'],
  ])('refuses "%s"', async (change, problem) => {
    const { say } = await start('9am UTC');
    expect((await say(`daily ${change}`)).text).toContain(problem);
  });

  it.each(['not on mondays', 'skip fridays', 'off on friday', 'every day but sunday'])(
    'offers no change of days for "%s"',
    async (words) => {
      const { say } = await start('9am UTC');
      expect((await say(`daily ${words}`)).labels.join()).not.toContain('Set the daily puzzle');
    },
  );

  it('reads the weekdays of a plan that an earlier version stored', async () => {
    const chat = await start('9am UTC');
    const { db } = chat.store();
    const { days: _, ...plan } = JSON.parse((await db.find('dailies', { team: 'team' })).plan);
    await db.update('dailies', { team: 'team' }, { plan: JSON.stringify({ ...plan, weekdays: true }) });
    expect((await chat.say('daily')).text).toContain('Monday to Friday');
  });
});
