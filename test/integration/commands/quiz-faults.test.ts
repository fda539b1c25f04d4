import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../../src/base/clock.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { CHAT_PLATFORMS } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { questionOn } from '../../support/player.js';
import { startQuizChat } from '../../support/quiz-chat.js';
import { FIRST } from '../../support/systems.js';

const BOTS = { discord: 'discord:900000000000000001', slack: 'slack:Thome:UBOT' };
const POSTS = /POST .*channels.*messages|chat.postMessage/;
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

  it('keeps an answer to a post that went up although its call failed', async () => {
    const chat = await startQuizChat(platform);
    chat.server.fail(POSTS, { status: 500 }, { times: Infinity, after: true });
    expect(chat.privately(await chat.command('quiz', { input: FIRST }, { user: 'host' }))).toContain(
      'keep trying',
    );
    expect(await chat.answer(await questionOn(chat.server), 'ann', '8 1')).toContain('Answer saved');
    chat.server.mend();
    await until(() => chat.server.shown().some(({ alt }) => alt));
    chat.skip(5 * MINUTE);
    expect((await chat.server.waitFor(/revealed/)).text).toContain('1 answer, 1 right');
  });

  it('starts the time when a slow post is up', async () => {
    const chat = await startQuizChat(platform);
    chat.server.onShow = ({ text }) => {
      if (!text.includes('One answer each')) return;
      chat.server.onShow = undefined;
      chat.skip(2 * MINUTE);
    };
    expect(await chat.answer(await chat.start({ seconds: 60 }), 'ann', '1 1')).toContain('Answer saved');
  });

  it('notices that a quiet round was deleted, and frees its system', async () => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST, seconds: 600_000 });
    await chat.hasPicture(post);
    chat.server.messages.get(post.id).isDeleted = true;
    await until(async () => {
      chat.skip(10 * MINUTE);
      await chat.catchUp();
      return (await chat.bot.game.queries.rounds.locks()).length === 0;
    });
    expect((await chat.command('solve', { input: FIRST })).text).toContain('8 1');
  });

  it('ends a round as soon as the platform says that its post is deleted', async () => {
    const chat = await startQuizChat(platform);
    const [kept, deleted] = [await chat.start({ seconds: 600_000 }), await chat.start({ seconds: 600_000 })];
    await chat.server.deleteMessage(deleted);
    await expect.poll(() => chat.bot.game.queries.rounds.locks()).toHaveLength(1);
    expect(await chat.answer(deleted, 'ann', '1 1')).toContain('Too late');
    expect(await chat.answer(kept, 'ann', '1 1')).toContain('Answer saved');
  });

  it('runs a round without its picture where uploads are refused, and goes on saying why', async () => {
    const chat = await startQuizChat(platform);
    if (platform === 'discord') chat.server.hindrances.set(chat.server.channelId(), ['Attach Files']);
    else chat.server.scopes.delete('files:write');
    const post = await chat.start({ input: FIRST });
    await chat.shows(post, /picture is left out/);
    await chat.answer(post, 'ann', '8 1');
    chat.skip(5000);
    await chat.shows(post, /1 answer so far.*picture is left out.*(Attach Files|files:write)/s);
    expect((await chat.runOut(post)).text).toContain('1 answer, 1 right');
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
      await until(async () => (await chat.bot.game.queries.rounds.locks()).length === 0, 'the match to end');
      expect((await chat.command('leaderboard', {}, { channel: 'random' })).text).toContain('1 of 1 right');
      chat.skip(60 * MINUTE);
      await expect.poll(() => chat.bot.game.queries.schedule.due(BOTS[platform], 9)).toEqual([]);
      expect(chat.server.shown().filter(({ text }) => /round 2/.test(text))).toEqual([]);
    },
  );
});

it.each([
  ['discord', { status: 400, body: { code: 50083, message: 'Thread is archived' } }],
  ['slack', { body: { ok: false, error: 'edit_window_closed' } }],
] as const)(
  'goes on, and reveals in a new message, where %s allows no more edits',
  async (platform, refusal) => {
    const chat = await startQuizChat(platform);
    const post = await chat.start({ input: FIRST });
    await chat.hasPicture(post);
    chat.server.fail(EDITS, refusal, { times: Infinity });
    const { length } = chat.server.calls;
    await chat.answer(post, 'ann', '8 1');
    chat.skip(5000);
    await until(() =>
      chat.server.calls.slice(length).some(({ method, path }) => EDITS.test(`${method} ${path}`)),
    );
    await chat.answer(post, 'bob', '8 1');
    chat.skip(5 * MINUTE);
    expect((await chat.server.waitFor(/revealed/)).text).toContain('2 answers, 2 right');
  },
);

it('saves an answer while Discord is slow to take the acknowledgement', async () => {
  const chat = await startQuizChat('discord');
  const post = await chat.start({ input: FIRST, mode: 'choice' });
  chat.server.fail(/callback/, { status: 429, headers: { 'retry-after': '2' }, body: { retry_after: 2 } });
  const { action } = post.buttons.find(({ label }) => label === 'time 8, 1 marker');
  const tapping = chat.act(() => chat.server.press(post, action));
  await until(() => chat.server.calls.filter(({ path }) => path.includes('callback')).length === 2);
  expect((await chat.runOut(post)).text).toContain('1 answer, 1 right');
  await tapping;
});

describe('a quiz on Slack', () => {
  it('does without a picture whose upload is rate limited', async () => {
    const chat = await startQuizChat('slack');
    chat.server.fail(/getUploadURL/, { status: 429, headers: { 'retry-after': '600' } });
    const post = await chat.start({ input: FIRST });
    await until(() => chat.server.calls.some(({ path }) => path.includes('getUploadURL')));
    expect((await chat.runOut(post)).text).toContain('time 8, 1 marker');
  });

  it('gives up on a reveal in a channel that was archived', async () => {
    const chat = await startQuizChat('slack');
    const post = await chat.start({ input: FIRST });
    await chat.hasPicture(post);
    chat.server.archived.add(post.channel);
    chat.skip(5 * MINUTE);
    await until(() => chat.logged.some((line) => line.includes('nowhere to be shown')));
    chat.skip(60 * MINUTE);
    await expect.poll(() => chat.bot.game.queries.schedule.due(BOTS.slack, 9)).toEqual([]);
  });

  it("takes a guest's answer in a shared channel", async () => {
    const chat = await startQuizChat('slack');
    expect(await chat.answer(await chat.start(), 'guest', '1 1')).toContain('Answer saved');
  });

  it('names a read-only channel as the cause', async () => {
    const chat = await startQuizChat('slack');
    chat.server.fail(POSTS, { body: { ok: false, error: 'restricted_action_read_only_channel' } });
    expect((await chat.command('quiz')).text).toContain('posting permissions');
  });
});
