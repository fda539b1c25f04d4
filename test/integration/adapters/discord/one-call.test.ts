import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MINUTE } from '../../../../src/base/clock.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startChat } from '../../../support/harness.js';
import { buttonIn, until } from '../../../support/loopback.js';
import { startQuizChat } from '../../../support/quiz-chat.js';
import { FIRST } from '../../../support/systems.js';

const stepsIn = (calls) =>
  calls.map(
    ({ method, path }) =>
      `${method} ${path.match(/callback|@original|typing|messages|webhooks|attachments/g).at(-1)}`,
  );

const quick = vi.hoisted(() => ({ milliseconds: 300 }));
vi.mock('../../../../adapters/discord/api.js', async (original) => ({
  ...(await original()),
  get QUICK_REPLY_MS() {
    return quick.milliseconds;
  },
}));

/** Counts every reply as quick, so that a busy machine cannot make one too slow for a single call. */
function neverDefer() {
  quick.milliseconds = MINUTE;
  onTestFinished(() => {
    quick.milliseconds = 300;
  });
}

function holdUploads(server) {
  let release: () => void;
  server.uploadsWaitFor = new Promise<void>((resolve) => {
    release = resolve;
  });
  onTestFinished(() => release());
  return () => release();
}

describe('a quick reply on Discord', () => {
  it('takes one call, with its picture and files', async () => {
    const chat = await startQuizChat('discord');
    neverDefer();
    async function oneCall(step: string, act) {
      const { length } = chat.server.calls;
      const seen = await act();
      expect(stepsIn(chat.server.calls.slice(length))).toEqual([step]);
      return seen;
    }
    const solved = await oneCall('POST callback', () => chat.command('solve', { input: SAMPLE }));
    expect(solved).toMatchObject({ isPrivate: false, files: { 'tunnels.png': expect.anything() } });
    const [{ id, alt }] = solved.messages;
    const [next] = (await oneCall('POST callback', () => chat.press(solved, 'Next'))).messages;
    expect(next).toMatchObject({ id, text: expect.stringContaining('Data set 2') });
    expect(next.alt).not.toBe(alt);
    expect((await oneCall('POST messages', () => chat.mention(FIRST))).files).toHaveProperty(['tunnels.png']);
    for (const name of ['help', 'leaderboard', 'learn', 'generate'])
      await oneCall('POST callback', () => chat.command(name));
    const refused = await oneCall('POST callback', () => chat.command('solve', { input: '2 A 1 B x' }));
    expect(refused.isPrivate).toBe(true);

    const { length } = chat.server.calls;
    const post = await chat.start({ input: FIRST });
    expect(post.files).toHaveProperty(['tunnels.png']);
    expect((await chat.runOut(post, 130)).alt).toContain('Markers:');
    expect(stepsIn(chat.server.calls.slice(length))).toEqual([
      'POST messages',
      // A slash command must get a response, which is deleted because it only repeats the post.
      'POST callback',
      'DELETE @original',
      'PATCH messages',
    ]);
  });

  it('that is private leaves the later replies to the same request public', async () => {
    const chat = await startChat('discord');
    neverDefer();
    const files = [
      { name: 'bad.in', content: '2 A 1 B x' },
      { name: 'good.in', content: FIRST },
    ];
    const { messages } = await chat.act(() => chat.server.messageCommand('', { files }));
    expect(messages.map(({ onlyFor }) => onlyFor)).toEqual(['ann', undefined]);
  });
});

describe('a slow reply on Discord', () => {
  it('is deferred while its file downloads, and is still private if it is a refusal', async () => {
    const chat = await startChat('discord');
    for (const [content, onlyFor] of [[FIRST], ['2 A 1 B x', 'ann']]) {
      const { length } = chat.server.acknowledgeMilliseconds;
      const serve = (response) =>
        until(() => chat.server.acknowledgeMilliseconds.length > length).then(() => response.end(content));
      const { messages } = await chat.command('solve', {}, { files: [{ name: 'a.in', serve }] });
      expect(messages).toMatchObject([{ onlyFor, text: expect.stringMatching(onlyFor ? /"x"/ : /8 1/) }]);
      expect(messages[0].buttons.some(({ label }) => label === 'Delete')).toBe(!onlyFor);
    }
  });

  it('shows its text in time, and then its picture, when the upload is too slow for the first response', async () => {
    const chat = await startChat('discord');
    neverDefer();
    const release = holdUploads(chat.server);
    const token = await chat.server.command('solve', { input: SAMPLE });
    const reply = await until(() => chat.server.replyTo(token));
    expect(reply.text).toContain('8 1');
    expect(reply.buttons).toEqual([]);
    await chat.act(release);
    expect(reply.files).toHaveProperty(['tunnels.png']);
    expect(reply.text).not.toContain('left out');
    expect(reply.buttons.map(({ label }) => label)).toContain('Next');
  });

  it('goes without its picture when the upload hangs, and says so once', async () => {
    const chat = await startChat('discord');
    neverDefer();
    const release = holdUploads(chat.server);
    const { messages } = await chat.act(
      () => Promise.all([chat.server.command('solve', { input: SAMPLE }), chat.server.mention(FIRST)]),
      2,
    );
    const text = expect.stringMatching(/8 1.*picture is left out. The upload took too long/s);
    expect(messages).toMatchObject([{ text }, { text }]);
    release();
    await chat.command('help');
    expect(chat.server.shown()).toHaveLength(3);
  });

  it('keeps its files when they are too slow for the first response', async () => {
    const chat = await startChat('discord');
    neverDefer();
    const release = holdUploads(chat.server);
    void until(() => chat.server.acknowledgeMilliseconds.length > 0).then(release);
    expect((await chat.command('generate')).files).toHaveProperty(['markers.in']);
  });

  it('cannot replace "Answer saved" with an earlier tap', async () => {
    const chat = await startQuizChat('discord');
    const post = await chat.start({ input: FIRST, mode: 'place' });
    const { messages } = await chat.press({ messages: [post] }, 'Answer');
    const { message: panel, action: submit } = buttonIn(messages, 'Submit no markers');
    const { workers } = chat.bot;
    const paint = workers.paint.bind(workers);
    const saved = () => chat.bot.game.queries.entries.count(submit.split(':')[1]);
    const { length } = chat.server.acknowledgeMilliseconds;
    const painting = vi.spyOn(workers, 'paint').mockImplementationOnce(async (scene) => {
      await until(async () => (await saved()) && chat.server.acknowledgeMilliseconds.length === length + 2);
      return paint(scene);
    });
    await chat.act(async () => {
      await chat.server.press(panel, panel.buttons[0].action);
      await until(() => painting.mock.calls.length > 0);
      await chat.server.press(panel, submit);
    }, 2);
    expect(panel.text).toContain('Answer saved');
    expect(panel.files).toEqual({});
  });

  it('goes without its picture, and says so, when the painter is busy or fails', async () => {
    const chat = await startChat('discord');
    vi.spyOn(chat.bot.workers, 'paint')
      .mockReturnValueOnce(undefined)
      .mockRejectedValueOnce(new Error('No font'));
    for (let time = 0; time < 2; time++)
      expect((await chat.mention(FIRST)).text).toMatch(/8 1.*No picture this time/s);
  });
});
