import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startChat } from '../../../support/harness.js';
import { until } from '../../../support/loopback.js';
import { startQuizChat } from '../../../support/quiz-chat.js';
import { FIRST, FIRST_FLAT } from '../../../support/systems.js';

const files = [{ name: 'markers.in', content: SAMPLE }];
const refusal = (error: string) => ({ body: { ok: false, error } });
const picturesIn = ({ messages }) =>
  messages.filter(({ alt }) => alt).map(({ channel, onlyFor }) => onlyFor ?? channel);

describe('a picture on Slack', () => {
  it('is seen by those who see its answer, its quiz or its reveal', async () => {
    const chat = await startQuizChat('slack');
    const here = chat.server.channelId();
    const answered = await chat.command('solve', { input: SAMPLE });
    expect(picturesIn(answered)).toEqual([here]);
    expect(picturesIn(await chat.press(answered, 'Next'))).toEqual([here]);
    expect(picturesIn(await chat.press(answered, 'Why'))).toEqual(['ann']);
    expect(picturesIn(await chat.command('solve', { input: FIRST, private: true }))).toEqual(['ann']);
    const post = await chat.start({ input: FIRST });
    expect(await until(() => chat.server.pictureOf(post))).toMatchObject({
      channel: here,
      onlyFor: undefined,
    });
    await chat.runOut(post);
    expect(await until(() => chat.server.pictureOf(post, /take the tunnel/))).toMatchObject({
      channel: here,
    });
  });

  it('comes after a short rate limit, and is left out with a word under a long one', async () => {
    const chat = await startChat('slack');
    chat.server.fail(/getUploadURL/, { status: 429, headers: { 'retry-after': '1' } });
    expect(picturesIn(await chat.command('solve', { input: FIRST }))).toHaveLength(1);
    for (const options of [{}, { private: true }]) {
      chat.server.fail(/getUploadURL/, { status: 429, headers: { 'retry-after': '600' } });
      expect((await chat.command('solve', { input: FIRST, ...options })).text).toMatch(
        /8 1.*picture is left out. Slack is limiting/s,
      );
    }
  });
});

describe('a reply on Slack', () => {
  it('under a ban on uploads has its files inline, and claims none that it did not send', async () => {
    const chat = await startChat('slack');
    chat.server.fail(/completeUpload/, refusal('file_uploads_except_images_disabled'), { times: Infinity });
    for (const options of [{}, { private: true }]) {
      const seen = await chat.command('solve', options, { files });
      expect(seen.text).toMatch(/markers\.out:\n```\n8 1\n10 3\n12 2\n```.*does not allow that upload/s);
      expect(seen.text).not.toMatch(/try again|direct messages/i);
      expect(seen.isPrivate).toBe(!!options.private);
    }
  });

  it("gives a notification its substance, and a live round's never the answer", async () => {
    const chat = await startQuizChat('slack');
    const [answered] = (await chat.command('solve', { input: FIRST })).messages;
    expect(answered.notification).toMatch(/fastest time 8, 1 marker.*at E, take the tunnel to D/);
    const post = await chat.start({ input: '3 A 2 B 400007 C 999999 B 1 C 300004 C 0 0' });
    expect(post.notification).toMatch(/Quiz.*marker/s);
    expect(post.notification).not.toContain('700011');
    expect((await chat.runOut(post)).notification).toContain('700011');
  });

  it('to a slash command says who asked, by the name that the team knows, without a ping', async () => {
    const chat = await startChat('slack');
    chat.server.nicknames.set('ann', 'Annie');
    expect((await chat.command('solve', { input: FIRST })).messages[0]).toMatchObject({
      text: expect.stringMatching(/Asked by Annie\.$/),
      pings: [],
    });
    expect((await chat.mention(FIRST)).text).not.toContain('Asked by');
  });

  it('enters a public channel by itself, where it may, with no greeting', async () => {
    const chat = await startChat('slack');
    chat.server.unjoined.add(chat.server.channelId());
    const seen = await chat.command('solve', { input: FIRST });
    expect(picturesIn(seen)).toEqual([chat.server.channelId()]);
    expect(seen.text).not.toMatch(/invite|I solve/);
    chat.server.scopes.delete('channels:join');
    chat.server.unjoined.add(chat.server.channelId());
    expect((await chat.command('solve', { input: FIRST })).text).toMatch(/8 1.*\/invite @markers/s);
  });
});

describe.each(['slack', 'slack over HTTP'] as const)('a form on %s', (platform) => {
  it('stays open with a slip named in it, and takes the correction', async () => {
    const chat = await startChat(platform);
    await chat.submit(await chat.command('solve'), { input: '2 A 1 B five B 0' });
    await until(() => chat.server.forms.length === 2, 'the error');
    expect(chat.server.shown()).toMatchObject([
      { isInForm: true, text: expect.stringMatching(/found "five".*whole number/) },
    ]);
    expect((await chat.submit({ form: chat.server.forms[1] }, { input: FIRST })).text).toContain('8 1');
  });
});

describe('what Slack sends', () => {
  it('is solved as a pasted table or a forwarded message, and never as the preview of a link', async () => {
    const chat = await startChat('slack');
    const rich = (text: string) => ({
      type: 'rich_text',
      elements: [{ type: 'rich_text_section', elements: [{ type: 'text', text }] }],
    });
    const rows = FIRST.trim()
      .split('\n')
      .map((row, index) => [
        ...row.split(' ').map((text) => (index % 2 ? rich(text) : { type: 'raw_text', text })),
        null,
      ]);
    const send = async (attachments, text = '') =>
      (await chat.act(() => chat.server.mention(text, {}, { attachments }))).text;
    expect(await send([{ blocks: [{ type: 'table', rows }] }])).toContain('8 1');
    expect(await send([{ is_share: true, text: FIRST_FLAT }])).toContain('8 1');
    expect(await send([{ is_msg_unfurl: true, files: chat.server.files(files) }])).toContain('12 2');
    expect(
      await send([{ from_url: 'https://example.org', text: FIRST_FLAT }], '2 A 1 B 5 B 0 0'),
    ).not.toContain('NOT solved');
  });

  it('asks for an invitation where a file is in a private channel that the bot is not in', async () => {
    const chat = await startChat('slack');
    const hidden = {
      name: 'markers.in',
      serve: (response) => response.end('<!DOCTYPE html><html>Sign in</html>'),
    };
    const { text } = await chat.act(() => chat.server.messageCommand('', { files: [hidden] }));
    expect(text).toContain('/invite @markers');
    expect(text).not.toContain('scope');
  });

  it('greets a channel once when the bot is added to it, and not when someone else is', async () => {
    const chat = await startChat('slack');
    const joined = (user: string, channel: string) =>
      chat.server.event({ type: 'member_joined_channel', user, channel: chat.server.channelId({ channel }) });
    for (const [user, channel] of [
      ['Uann', 'general'],
      ['UBOT', 'random'],
      ['UBOT', 'random'],
    ])
      await joined(user, channel);
    await chat.server.waitFor(/I solve/);
    await chat.server.say('good morning, everyone');
    await chat.command('help');
    expect(chat.server.shown().filter(({ onlyFor }) => !onlyFor)).toMatchObject([
      { channel: 'Chome-random' },
    ]);
  });
});

describe('on Slack, what must happen once', () => {
  it('pings an opponent once, though Slack fails after taking the post, and waits out a short rate limit', async () => {
    const chat = await startChat('slack');
    const challenges = () =>
      chat.server.shown().filter(({ buttons }) => buttons.some(({ label }) => label === 'Accept'));
    chat.server.fail(/chat.postMessage/, { status: 500 }, { after: true });
    await chat.command('duel', {}, { mentions: ['bob'] });
    expect(challenges()).toHaveLength(1);
    chat.server.fail(/chat.postMessage/, { status: 429, headers: { 'retry-after': '1' } });
    expect((await chat.command('duel', {}, { mentions: ['cy'] })).text).toContain('challenges');
  });
});

it("keeps a one-token workspace's rounds when another workspace uninstalls the app", async () => {
  const chat = await startChat('slack');
  await chat.command('quiz');
  await chat.server.event({ type: 'app_uninstalled' }, { team: 'away' });
  await chat.command('help');
  expect(await chat.bot.game.queries.rounds.locks()).toHaveLength(1);
  chat.server.tokens.clear();
  await chat.server.event({ type: 'app_uninstalled' });
  await expect.poll(() => chat.bot.game.queries.rounds.locks()).toEqual([]);
});

it('does not let itself back into a Slack channel for a daily puzzle', async () => {
  const chat = await startChat('slack');
  await chat.command('daily', { time: '09:00', zone: 'UTC' }, { user: 'mod' });
  const posts = () => chat.server.calls.filter(({ path }) => path.endsWith('chat.postMessage')).length;
  const before = posts();
  chat.server.unjoined.add(chat.server.channelId());
  const due = await chat.bot.game.queries.dailies.find({
    team: chat.server.teamId(),
    channel: chat.server.channelId(),
  });
  chat.skip(due.nextAt - Date.now() + 1000);
  await until(() => posts() > before, 'the daily puzzle');
  await chat.catchUp();
  expect(chat.server.unjoined).toContain(chat.server.channelId());
});
