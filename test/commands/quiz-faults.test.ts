import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../src/clock.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import { CHAT_PLATFORMS } from '../support/harness.js';
import { until } from '../support/loopback.js';
import { startQuizChat } from '../support/quiz-chat.js';
import { FIRST } from '../support/systems.js';

const EDITS = /PATCH .*channels|chat.update/;

describe.each(CHAT_PLATFORMS)('a quiz in trouble on %s', (platform) => {
  it('says before the round that it cannot post, and keeps nothing', async () => {
    const chat = await startQuizChat(platform);
    chat.server.closedChannels.add(chat.server.channelId());
    const refused = await chat.command('quiz', { input: FIRST });
    expect(refused.text).toMatch(/cannot post in this channel.*(Send Messages|\/invite)/s);
    chat.server.closedChannels.clear();
    expect((await chat.command('solve', { input: FIRST })).text).toContain('8 1');
  });

  it('tries a failed reveal again', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    await chat.hasPicture(post);
    await chat.answer(post, 'ann', '8 1');
    chat.server.fail(EDITS, { status: 500 }, { times: Infinity });
    chat.skip(5 * MINUTE);
    await until(() => chat.logged.some((line) => line.includes('tried again')));
    chat.server.mend();
    expect((await chat.shows(post, /revealed/)).text).toContain('1 answer, 1 right');
  });

  it.each(['message', 'channel'])(
    'ends a match whose %s is lost, and scores what was confirmed',
    async (lost) => {
      const chat = await startQuizChat(platform);
      const post = await chat.start({ input: SAMPLE, rounds: 3 });
      await chat.hasPicture(post);
      await chat.answer(post, 'ann', '8 1');
      if (lost === 'message') chat.server.messages.get(post.id).isDeleted = true;
      else chat.server.closedChannels.add(post.channel);
      chat.skip(5000);
      await until(async () => (await chat.bot.store.rounds.locks()).length === 0, 'the match to end');
      expect((await chat.command('leaderboard', {}, { channel: 'random' })).text).toContain('1 of 1 right');
      chat.skip(60 * MINUTE);
      await expect
        .poll(() => chat.bot.store.agenda.due(['discord:900000000000000001', 'slack:Thome:UBOT'], 9))
        .toEqual([]);
      expect(chat.server.shown().filter(({ text }) => /round 2/.test(text))).toEqual([]);
    },
  );
});

it('reveals in a new message where a Discord thread has been archived', async () => {
  const chat = await startQuizChat('discord');
  const post = await chat.start({ input: FIRST });
  await chat.hasPicture(post);
  chat.server.fail(EDITS, { status: 400, body: { code: 50083, message: 'Thread is archived' } });
  chat.skip(5 * MINUTE);
  expect(await chat.server.waitFor(/revealed/)).toMatchObject({ thread: post.id });
});
