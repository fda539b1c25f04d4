import { describe, expect, it, vi } from 'vitest';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

const refusal = (error: string) => ({ body: { ok: false, error } });
const limited = (seconds: number) => ({ status: 429, headers: { 'retry-after': String(seconds) } });

describe('calls to Slack', () => {
  it('open a direct message once, and a limit on that holds up nothing else', async () => {
    const chat = await startSlackChat();
    const privately = (user: string) => chat.command('solve', { input: FIRST, private: true }, { user });
    await privately('ann');
    chat.server.fail(/conversations.open/, limited(50));
    for (const user of ['bob', 'cy']) expect((await privately(user)).text).toMatch(/8 1.*Slack is limiting/s);
    expect((await privately('ann')).files).toHaveProperty(['tunnels.png']);
    expect((await chat.mention(FIRST)).files).toHaveProperty(['tunnels.png']);
    expect(chat.server.methodsCalled().filter((name) => name === 'conversations.open')).toHaveLength(2);
  });

  it("go on in one channel while another's posts are limited", async () => {
    const chat = await startSlackChat();
    chat.server.fail(/chat.postMessage/, limited(600));
    expect((await chat.command('solve', { input: FIRST })).text).toContain('I cannot post here myself');
    const { messages } = await chat.mention(FIRST, { channel: 'other' });
    expect(messages).toMatchObject([{ channel: 'Chome-other' }, { channel: 'Chome-other' }]);
  });

  it('for a name do not hold up a reply without a picture, and serve the next one', async () => {
    const chat = await startSlackChat();
    chat.server.nicknames.set('ann', 'Annie');
    chat.server.latency = 50;
    expect((await chat.command('leaderboard')).text).toContain('Asked by ann.');
    await expect.poll(async () => (await chat.command('leaderboard')).text).toContain('Asked by Annie.');
  });

  it('ask for no name that the reply does not show, and wait for none that is known', async () => {
    const chat = await startSlackChat();
    await chat.command('help');
    await chat.command('solve', { input: FIRST, private: true });
    await chat.mention(FIRST);
    expect(chat.server.methodsCalled()).not.toContain('users.info');

    chat.server.nicknames.set('ann', 'Annie');
    await chat.command('solve', { input: FIRST });
    chat.server.fail(/users.info/, limited(50));
    vi.setSystemTime(Date.now() + 3600_000);
    const later = chat.command('solve', { input: FIRST }).finally(() => vi.useRealTimers());
    expect((await later).text).toContain('Asked by Annie');
  });
});

it('tells a direct message between two people from its own, and never advises an invitation there', async () => {
  const chat = await startSlackChat();
  const withBob = { channel: '@bob' };
  const solved = await chat.command('solve', { input: FIRST }, withBob);
  expect(solved.messages).toMatchObject([
    {
      channel: 'Dann+bob',
      onlyFor: undefined,
      text: expect.stringMatching(/8 1.*between people.*Asked by ann/s),
    },
    { channel: 'Dann', alt: expect.any(String) },
  ]);
  expect(solved.text).not.toContain('invite');
  for (const command of ['quiz', 'duel'])
    expect((await chat.command(command, {}, withBob)).text).toMatch(/^(?!.*invite).*between people/is);
  expect((await chat.command('duel', {}, { isDirect: true })).text).toContain('we are alone here');
});

describe('in a Slack Connect channel', () => {
  it('a file keeps its name and its type', async () => {
    const chat = await startSlackChat();
    chat.server.connected.add(chat.server.channelId());
    const files = [
      { name: 'round2.in', content: SAMPLE },
      { name: 'whiteboard', type: 'image/png', content: 'not text' },
    ];
    const { text } = await chat.mention('', { files });
    expect(text).toMatch(/Answers\* for `round2.in`.*12 2/s);
    expect(text).toMatch(/whiteboard.*picture|picture.*whiteboard/);
  });

  it('a lasting refusal of an upload is never answered with "try again"', async () => {
    const chat = await startSlackChat();
    for (const [error, fix] of [
      ['slack_connect_file_upload_sharing_blocked', 'Slack Connect settings'],
      ['blocked_file_type', 'file settings'],
      ['some_new_policy', 'some_new_policy'],
      ['internal_error', 'try again'],
    ]) {
      chat.server.fail(/completeUpload/, refusal(error));
      const { text } = await chat.mention(FIRST);
      expect(text.split('\n').at(-1)).toContain(fix);
      expect(text.includes('try again')).toBe(fix === 'try again');
    }
  });
});
