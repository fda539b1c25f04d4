import { describe, expect, it } from 'vitest';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { buttonIn, until } from '../../../support/loopback.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

const files = [{ name: 'markers.in', content: SAMPLE }];
const refusal = (error: string) => ({ body: { ok: false, error } });

describe('a picture on Slack', () => {
  it('says what it shows, and gives way to the next one wherever its answer is', async () => {
    const chat = await startSlackChat();
    const { server } = chat;
    server.closedChannels.add(server.channelId({ channel: 'closed' }));
    for (const [options, actor] of [[{}], [{ private: true }], [{}, { channel: 'closed' }]]) {
      const since = server.revision;
      const { messages } = await chat.command('solve', { input: SAMPLE, ...options }, actor);
      const [first] = chat.pictures(since);
      await chat.press({ messages }, 'Next', actor);
      await chat.submit(await chat.press({ messages }, 'Go to', actor), { set: '3' });
      await expect.poll(() => server.shown(since)).toHaveLength(2);
      expect(server.shown(since)).toMatchObject([
        { text: expect.stringContaining('Data set 3 of 3') },
        { alt: expect.stringContaining(chat.pictures(since)[0]) },
      ]);
      expect(first).toContain('1 marker');
      expect(chat.pictures(since)).toEqual([expect.stringContaining('2 markers')]);
    }
  });

  it('leaves the output file in place as the pages turn, and is deleted later if Slack refuses now', async () => {
    const chat = await startSlackChat();
    const answered = await chat.command('solve', {}, { files });
    chat.server.fail(/files.delete/, refusal('internal_error'));
    await chat.press(answered, 'Next');
    await until(() => chat.logged.join().includes('Could not delete a file'));
    chat.skip(20 * 24 * 3600_000);
    await chat.press(answered, 'Next');
    await expect
      .poll(() => chat.server.methodsCalled().filter((name) => name === 'files.delete'))
      .toHaveLength(3);
    expect(chat.server.shown().flatMap(({ files }) => Object.keys(files))).toEqual([
      'markers.out',
      'tunnels.png',
    ]);
  });

  it('is the only one of its round, before and after the reveal', async () => {
    const chat = await startSlackChat();
    const post = await chat.start({ input: FIRST, seconds: 60 });
    expect(chat.pictures()).toEqual([expect.stringMatching(/^Quiz.*6 places/)]);
    await chat.runOut(post, 60);
    await expect
      .poll(chat.posts)
      .toMatchObject([{ id: post.id }, { alt: expect.stringMatching(/^Quiz.*1 marker/) }]);
    await chat.server.deleteMessage(post);
    await expect.poll(chat.posts).toEqual([]);
  });

  it('is uploaded while its text is posted, and holds up neither the text nor the next tap', async () => {
    const chat = await startSlackChat();
    const { server } = chat;
    const arrive = chat.holdUploads();
    server.fail(/chat.postMessage/, { status: 429, headers: { 'retry-after': '1' } });
    await server.command('solve', { input: SAMPLE });
    await until(() => server.calls.some(({ path }) => path.startsWith('/upload/')), 'the upload');
    expect(server.shown()).toEqual([]);
    const answer = await server.waitFor(/Data set 1 of 3/);
    await server.press(answer, buttonIn([answer], 'Next').action);
    await server.waitFor(/Data set 2 of 3/);
    await chat.act(arrive, 2);
    await expect.poll(chat.pictures).toEqual([expect.stringContaining('3 markers')]);
    expect(chat.posts()).toHaveLength(2);
  });

  it('that fails late leaves newer text alone', async () => {
    const chat = await startSlackChat();
    const { server } = chat;
    const arrive = chat.holdUploads();
    await server.command('solve', { input: SAMPLE });
    const answer = await server.waitFor(/Data set 1 of 3/);
    await until(() => server.calls.some(({ path }) => path.startsWith('/upload/')), 'the upload');
    server.uploading = undefined;
    await server.press(answer, buttonIn([answer], 'Next').action);
    await until(() => chat.pictures().length > 0, 'the second picture');
    server.fail(/completeUpload/, refusal('internal_error'));
    await chat.act(arrive, 2);
    expect(answer.text).toMatch(/^(?!.*left out).*Data set 2 of 3/s);
    expect(chat.logged.join()).toContain('Could not upload');
  });

  it('that takes over five seconds still comes, with no failure note, and its round does not wait', async () => {
    const chat = await startSlackChat();
    const arrive = chat.holdUploads();
    const started = Date.now();
    await chat.server.mention(FIRST, { channel: 'other' });
    await until(() => chat.server.calls.some(({ path }) => path.startsWith('/upload/')), 'the upload');
    const post = await chat.start({ input: FIRST, seconds: 60 });
    await chat.runOut(post, 60);
    await until(() => Date.now() - started > 5500);
    arrive();
    await expect
      .poll(() => chat.pictures().toSorted(), { timeout: 10_000 })
      .toEqual([expect.not.stringMatching(/^Quiz/), expect.stringMatching(/^Quiz.*1 marker/)]);
    expect(
      chat
        .posts()
        .map(({ text }) => text)
        .join(),
    ).not.toMatch(/left out/i);
  });

  it('is taken back if Slack never says that it was shared, so that the note is true', async () => {
    const chat = await startSlackChat();
    chat.server.fail(/completeUpload/, 'hang up', { after: true });
    await chat.mention(FIRST);
    await expect
      .poll(chat.posts)
      .toMatchObject([{ text: expect.stringMatching(/picture is left out.*try again/) }]);
  });
});

describe('a reply on Slack is deleted with its pictures and files', () => {
  it('by its Delete button, for its sender or a moderator only', async () => {
    const chat = await startSlackChat();
    const { server } = chat;
    const answered = await chat.command('solve', {}, { files });
    await chat.submit(await chat.press(answered, 'Go to', { user: 'bob' }), { set: '2' });
    expect((await chat.press(answered, 'Delete', { user: 'bob' })).text).toContain('Only the person');
    await expect.poll(chat.posts).toHaveLength(3);
    await chat.press(answered, 'Delete');
    expect(chat.posts()).toEqual([]);

    const since = server.revision;
    server.closedChannels.add(server.channelId());
    await chat.press(await chat.command('solve', { input: FIRST }), 'Delete', { user: 'mod' });
    expect(server.shown(since)).toEqual([]);
    expect((await chat.command('solve', { input: FIRST, private: true })).labels).not.toContain('Delete');
  });

  it.each([{}, { isDirect: true }])('when its request is deleted, in %o', async (actor) => {
    const chat = await startSlackChat();
    const kept = await chat.mention(FIRST, actor);
    let request = '';
    const answered = await chat.act(async () => {
      request = await chat.server.mention('', { ...actor, files });
    });
    await chat.press(answered, 'Next', actor);
    await chat.server.deleteRequest(request, actor);
    await expect.poll(() => chat.server.shown()).toEqual(kept.messages);
  });
});
