// The fixtures are the rows, buttons and forms that commits 8fd3c76, 16ee729 and 3fd7c04 wrote and posted.
// They never change.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { HOUR, MINUTE } from '../../src/base/clock.js';
import { DATABASES, useDatabase } from '../support/databases.js';
import { CHAT_PLATFORMS } from '../support/harness.js';
import { startQuizChat } from '../support/quiz-chat.js';
import { inFormat } from '../support/stores.js';

const plain = (text: string) => text.replace(/[*\\]/g, '');

/** Makes the loopback server as it was: the same ids, and the same messages up. */
function restore(server, { ids, posts }) {
  server.serial = typeof server.serial === 'bigint' ? 10_000n : 10_000;
  for (const [name, id] of ids) {
    server.ids.set(name, id);
    server.names.set(id, name);
  }
  for (const post of Object.values(posts)) server.show(post);
}

/** A form that was on someone's screen during the upgrade. */
function stillOpen(server, form, actor, source?) {
  if (form.custom_id) server.openModal({ actor, type: 3, source }, form);
  else {
    const { trigger_id, response_url } = server.interaction(actor, source);
    server.openView(trigger_id, {
      ...form,
      private_metadata: form.private_metadata.replace(/ORIGIN[^"]+/, response_url),
    });
  }
  return { form: server.forms.at(-1) };
}

const LAST_MIGRATION = { 1: '002-quiz', 2: '006-duels', 3: '008-game' };

async function startOnFormat(format: 1 | 2 | 3, platform: string, DATABASE_URL: string) {
  const fixture = JSON.parse(
    readFileSync(new URL(`../support/fixtures/format-${format}-${platform}.json`, import.meta.url), 'utf8'),
  );
  await inFormat(DATABASE_URL, LAST_MIGRATION[format], async (db) => {
    for (const [table, rows] of Object.entries(fixture.tables))
      await db.insertInto(table).values(rows).execute();
  });
  const time = { now: fixture.now };
  const chat = await startQuizChat(platform, { environment: { DATABASE_URL }, clock: () => time.now });
  restore(chat.server, fixture);
  return { fixture, time, chat };
}

describe.each(DATABASES)('a database on %s', (kind) => {
  const database = useDatabase(kind);

  describe.each(CHAT_PLATFORMS)('of the third format on %s', (platform) => {
    const start = async () => startOnFormat(3, platform, await database.create());

    it('goes on with its match, in which a hint taken before still counts', async () => {
      const { fixture, time, chat } = await start();
      const { posts, answers } = fixture;
      expect(await chat.answer(posts.match, 'ann', answers.match)).toContain('already');
      await chat.answer(posts.match, 'bob', answers.match);
      await chat.tap(posts.match, 'Reveal', 'host');
      expect(plain((await chat.shows(posts.match, /revealed/)).text)).toContain(
        '1. ann 300 (+150)\n2. bob 99 (+74)',
      );
      time.now += MINUTE;
      await chat.server.waitFor(/Quiz, round 3 of 3/);
    });

    it('reveals its open round with the answers from before and after', async () => {
      const { fixture, time, chat } = await start();
      await chat.answer(fixture.posts.open, 'di', '3 2');
      time.now += 11 * MINUTE;
      const reveal = await chat.shows(fixture.posts.open, /revealed/);
      expect(plain(reveal.text)).toContain('1. cy +150\n2. di +25');
    });

    it.each([
      ['match', 'Cancel'],
      ['matchReveal', 'Cancel the match'],
    ])("asks before the %s's old button %s cancels anything", async (post, label) => {
      const { fixture, chat } = await start();
      const pressAs = (user: string) => chat.press({ messages: [fixture.posts[post]] }, label, { user });
      expect((await pressAs('ann')).text).toContain('Only the host');
      const asked = await pressAs('host');
      expect(chat.privately(asked)).toContain('1 answer would be lost');
      await chat.press(asked, 'Yes, cancel', { user: 'host' });
      await chat.server.waitFor(/Cancelled after round 1 of 3/);
    });

    it('finishes its duel from the score that it had', async () => {
      const { fixture, chat } = await start();
      const { posts, answers } = fixture;
      expect(await chat.answer(posts.duel, 'fay', answers.duel)).toContain('already');
      await chat.answer(posts.duel, 'eve', answers.duel);
      expect(plain((await chat.server.waitFor(/wins the duel/)).text)).toContain('eve wins the duel, 2-0');
    });

    it('keeps its points, streaks and reminders', async () => {
      const { fixture, time, chat } = await start();
      const { posts, answers } = fixture;
      expect(plain((await chat.command('leaderboard')).text)).toContain('1. ann: 250 points, 2 of 2 right');
      expect(plain(await chat.answer(posts.daily, 'ann', answers.daily))).toContain('Streak: 2 puzzles');
      const { revision } = chat.server;
      time.now += 24 * HOUR;
      await expect.poll(() => chat.server.shown(revision).flatMap(({ pings }) => pings)).toEqual(['ann']);
    });
  });

  it.each(CHAT_PLATFORMS)(
    'of the second format opens with its duels, dailies and answers working on %s',
    async (platform) => {
      const { fixture, time, chat } = await startOnFormat(2, platform, await database.create());
      const { posts, answers } = fixture;
      const press = async (name: string, label: string, user = 'ann') =>
        plain((await chat.press({ messages: [posts[name]] }, label, { user })).text);

      expect(plain(await chat.answer(posts.daily, 'ann', answers.daily))).toContain(
        'Daily #2: right, 100 points. Streak: 2 puzzles.',
      );
      expect(await chat.answer(posts.duel, 'ann', answers.duel)).toContain('already');
      await chat.answer(posts.duel, 'bob', answers.duel);
      expect(plain((await chat.server.waitFor(/bob wins the duel/)).text)).toContain(
        'ann 1338 (-162), bob 1662 (+162)',
      );
      expect(await press('duelOver', 'Rematch', 'cy')).toContain('cy challenges');
      expect(await press('challenge', 'Accept', 'fay')).toContain('fay has accepted');
      expect(await press('panel', 'Submit 1 marker', 'bob')).toContain('Answer saved');
      await chat.answer(posts.trivial, 'gus', '9 0');
      expect(await press('drill', answers.drill)).toContain('Right! You said');
      expect(await press('help', 'Practise')).toContain('how hard');

      time.now += 11 * MINUTE;
      const reveal = await chat.shows(posts.place, /revealed.*2 answers, 2 right/s);
      expect(await chat.tap(reveal, 'Why', 'ann')).toContain('2 said A>B (right)');
      // Its post promised points before there was a rule on puzzles without a choice.
      await chat.shows(posts.trivial, /gus \+150/);
      time.now += 24 * HOUR;
      // An answer from before the upgrade keeps its speed bonus.
      await chat.shows(posts.daily, /revealed.*bob \+150.*ann \+100/s);
      await chat.server.waitFor(/Daily \\?#3/);
      expect(plain((await chat.command('leaderboard', { period: 'season' })).text)).toContain(
        'ann: 400 points, 3 of 3 right',
      );
    },
  );

  it.each(CHAT_PLATFORMS)(
    'of the first format opens with its points, rounds, daily puzzle, buttons and forms working on %s',
    async (platform) => {
      const { fixture, time, chat } = await startOnFormat(1, platform, await database.create());
      const { posts, forms } = fixture;
      const { server } = chat;
      const press = (name: string, label: string, actor = {}) =>
        chat.press({ messages: [posts[name]] }, label, actor);
      const submit = (name: string, fields, actor = {}, source?) =>
        chat.submit(stillOpen(server, forms[name], actor, source), fields);

      for (const period of ['all', 'week'])
        expect(plain((await chat.command('leaderboard', { period })).text)).toContain(
          '1. ann: 150 points, 1 of 1 right\n2. bob: 25 points',
        );
      expect((await press('solved', 'Why')).text).toContain('fastest time 5');
      expect((await press('solved', 'Next')).text).toContain('Data set 2 of 3');
      expect((await submit('goTo', { set: '3' }, {}, posts.solved)).text).toContain('fastest time 7');
      expect((await press('refused', 'Edit and retry')).form.values.input).toBe('2 A 1 B x');
      expect((await submit('solve', { input: '2 A 1 B 41 B 0 0' })).text).toContain('41 0');
      expect((await chat.command('solve', { input: '3 A 2 B 1 C 8 B 1 C 2 C 0 0' })).text).toContain(
        'still open',
      );

      expect((await submit('answer', { answer: '3 1' }, { user: 'di' }, posts.match)).text).toContain(
        'Answer saved',
      );
      expect(await chat.answer(posts.match, 'eve', '3 1')).toContain('Answer saved');
      expect(await chat.answer(posts.match, 'cy', '3 1')).toContain('already');
      expect(await chat.tap(posts.choice, 'time 4, 1 marker', 'di')).toContain('Answer saved');
      expect((await submit('place', { answer: 'A>B' }, { user: 'di' }, posts.place)).text).toContain(
        'Answer saved',
      );
      await chat.mention('9 0', { isDirect: true });
      await chat.shows(posts.solo, /revealed.*150/s);

      time.now += 11 * MINUTE;
      expect(plain((await chat.shows(posts.match, /revealed/)).text)).toMatch(
        /eve 75 \(\+75\).*3 answers, 3 right/s,
      );
      for (const name of ['choice', 'place']) await chat.shows(posts[name], /revealed.*1 answer, 1 right/s);
      await server.waitFor(/is over/);
      expect(plain((await chat.command('leaderboard')).text)).toContain('1. di: 450 points, 3 of 3 right');
      expect((await press('revealed', 'Next round')).text).toContain('One answer each');
      expect((await press('private', 'Quiz the team')).text).toContain('set by ann');
      time.now = fixture.now + HOUR;
      await server.waitFor(/round 2 of 2.*One answer each/s);
      expect(await server.waitFor(/Daily \\?#1.*One answer each/s)).toMatchObject({
        channel: posts.match.channel,
      });
    },
  );
});
