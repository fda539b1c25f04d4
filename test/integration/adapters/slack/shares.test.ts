// Slack shares a file some seconds after it accepts the upload, and sometimes never.
import { describe, expect, it } from 'vitest';
import { probeChannel } from '../../../../adapters/shared/probe.js';
import { SHARE_TIMEOUT_MS } from '../../../../adapters/slack/files/uploads.js';
import { slackProbe } from '../../../../adapters/slack/probe.js';
import { say } from '../../../../src/chat/reply.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { until } from '../../../support/loopback.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

const picture = { name: 'tunnels.png', png: Buffer.from([137, 80, 78, 71]), alt: 'Two places.' };
const countCalls = (server, method: string) =>
  server.methodsCalled().filter((name) => name === method).length;

describe('an outdated picture', () => {
  it('that is shared late leaves no post behind, and holds up no tap', async () => {
    const chat = await startSlackChat();
    const share = chat.holdShares();
    const answered = await chat.command('solve', { input: SAMPLE });
    await chat.press(answered, 'Next');
    expect((await chat.press(answered, 'Next')).text).toContain('Data set 3 of 3');
    share();
    await expect
      .poll(chat.posts)
      .toMatchObject([{ id: answered.messages[0].id }, { alt: expect.stringContaining('2 markers') }]);
  });

  it.each(
    ['files.info', 'chat.delete', 'files.delete'].flatMap((method) =>
      [429, 500].map((status) => ({ method, status })),
    ),
  )('is deleted with its post though $method answers $status', async ({ method, status }) => {
    const chat = await startSlackChat();
    const answered = await chat.command('solve', { input: SAMPLE });
    chat.server.fail(new RegExp(method), { status, headers: { 'retry-after': '1' } });
    await chat.press(answered, 'Next');
    await expect.poll(() => countCalls(chat.server, method)).toBe(2);
    await expect.poll(() => countCalls(chat.server, 'files.delete')).toBe(method === 'files.delete' ? 2 : 1);
    expect(chat.posts()).toHaveLength(2);
  });
});

describe('a round whose picture is never shared', () => {
  it('shows its text drawing, and keeps it through later edits', async () => {
    const chat = await startSlackChat();
    chat.holdShares();
    const post = await chat.start({ input: FIRST, seconds: 600 });
    expect(post.text).not.toContain('```');
    await chat.outwaitShares(SHARE_TIMEOUT_MS);
    expect((await chat.shows(post, /has not shown it/)).text).toContain('```');
    await chat.answer(post, 'ann', '8 1');
    chat.skip(10_000);
    expect((await chat.shows(post, /1 answer/)).text).toMatch(/```.*has not shown it/s);
  });

  it('does not get its question back once it is revealed', async () => {
    const chat = await startSlackChat();
    chat.holdShares();
    const post = await chat.start({ input: FIRST, seconds: 60 });
    await chat.runOut(post, 60);
    const texts = [];
    chat.server.onShow = ({ id, text }) => id === post.id && texts.push(text);
    await chat.outwaitShares(SHARE_TIMEOUT_MS);
    await chat.shows(post, /has not shown it/);
    for (const text of texts) expect(text).toContain('revealed');
  });
});

describe('doctor', () => {
  async function startProbe() {
    const chat = await startSlackChat();
    const share = chat.holdShares();
    const probe = slackProbe(chat.settings.slack, chat.server.channelId(), chat.log);
    return { ...chat, share, probing: probeChannel(probe, { ...say('A test'), picture }) };
  }

  it('waits for a late share, and leaves nothing behind', async () => {
    const { server, share, probing } = await startProbe();
    await until(() => countCalls(server, 'files.info') > 2 || countCalls(server, 'files.delete') > 0);
    share();
    expect((await probing).filter(({ isHealthy }) => !isHealthy)).toEqual([]);
    expect(server.shown()).toEqual([]);
  });

  it('reports a picture that is never shared', async () => {
    const { server, outwaitShares, probing } = await startProbe();
    await outwaitShares(SHARE_TIMEOUT_MS);
    await until(() => server.methodsCalled().includes('chat.delete'));
    await outwaitShares(SHARE_TIMEOUT_MS);
    expect(await probing).toEqual([
      { isHealthy: false, text: expect.stringMatching(/has not shown it.*file settings/) },
    ]);
  });
});
