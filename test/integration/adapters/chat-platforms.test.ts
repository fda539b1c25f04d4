import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { formatInput } from '../../../src/puzzle/format.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { newGate } from '../../support/gate.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { readDrawing } from '../../support/read-drawing.js';
import { layeredSystem, unprovable } from '../../support/system-shapes.js';
import { FIRST, SAMPLE_OUTPUT } from '../../support/systems.js';

const upload = (content: string, name = 'markers.in') => ({ files: [{ name, content }] });

describe.each(CHAT_PLATFORMS)('on %s', (platform) => {
  it('answers a direct message, with text or a long paste sent as a file', async () => {
    const chat = await startChat(platform);
    for (const seen of [
      await chat.mention(SAMPLE, { isDirect: true }),
      await chat.mention('', { isDirect: true, ...upload(SAMPLE, 'message.txt') }),
      await chat.mention('here are 3 for you', upload(SAMPLE)),
    ]) {
      expect(seen.text).toContain(SAMPLE_OUTPUT);
    }
  });

  it('solves a message chosen from its menu', async () => {
    const chat = await startChat(platform);
    expect((await chat.act(() => chat.server.messageCommand(`Try this: ${SAMPLE}`))).text).toContain(
      SAMPLE_OUTPUT,
    );
    expect((await chat.act(() => chat.server.messageCommand('', upload(SAMPLE)))).text).toContain(
      SAMPLE_OUTPUT,
    );
  });

  it('answers a mention in its thread, once however often it is delivered', async () => {
    const chat = await startChat(platform);
    let asked: string;
    const { messages } = await chat.act(async () => {
      asked = await chat.server.mention('', upload(SAMPLE));
      await chat.server.repeatLast();
    }, 2);
    expect(messages.filter(({ text }) => text.includes('8 1'))).toHaveLength(1);
    expect(messages.map(({ thread }) => thread)).toEqual(messages.map(() => asked));
  });

  it('shows a private answer, its files and its picture to the asker alone', async () => {
    const chat = await startChat(platform);
    expect((await chat.command('solve', { input: SAMPLE })).isPrivate).toBe(false);
    for (const seen of [
      await chat.command('solve', { private: true }, upload(SAMPLE)),
      await chat.mention('private', upload(SAMPLE)),
      await chat.submit(await chat.command('solve', { private: true }), {}, upload(SAMPLE).files),
    ]) {
      expect(Object.keys(seen.files).sort()).toEqual(['markers.out', 'tunnels.png']);
      expect(seen.isPrivate).toBe(true);
      const next = await chat.press(seen, 'Next', {
        isDirect: seen.messages[0].channel !== chat.server.channelId(),
      });
      expect(next).toMatchObject({ isPrivate: true, text: expect.stringContaining('Data set 2') });
    }
  });

  it('gives the picture alt text that names the markers', async () => {
    const { messages } = await (await startChat(platform)).command('solve', { input: FIRST });
    expect(messages.at(-1).alt).toMatch(/6 places and 8 tunnels.*at E, take the tunnel to D/);
  });

  it('stays within every limit at the largest inputs, and cuts nothing', async () => {
    const chat = await startChat(platform);
    const many = await chat.command('solve', {}, upload(FIRST.slice(0, -2).repeat(10_000)));
    expect(String(many.files['markers.out'])).toBe('8 1\n'.repeat(10_000));
    expect((await chat.submit(await chat.press(many, 'Go to'), { set: '10000' })).text).toContain(
      '10,000 of 10,000',
    );
    const judged = await chat.mention(
      'check',
      upload(`${FIRST.slice(0, -2).repeat(10_000)}0\n${'8 2\n'.repeat(10_000)}`),
    );
    expect(String(judged.files['verdicts.txt']).trim().split('\n')).toHaveLength(10_001);

    const tall = layeredSystem({ width: 1, depth: 700, forks: 1, slowShare: 0.1 }, 1);
    const explained = await chat.command('explain', {}, upload(formatInput([tall])));
    expect(readDrawing(String(explained.files['drawing.txt'])).tunnels).toHaveLength(tall.tunnels.length);
    expect(String(explained.files['details.txt'])).toMatch(/exactly 1 best placement/);

    const tunnels = Array.from({ length: 9000 }, (_, index) => ({
      from: 0,
      to: 701,
      time: 1_000_000 - index,
    }));
    for (let from = 0; from < 701; from++) tunnels.push({ from, to: from + 1, time: 1_000_000 });
    const wide = await chat.command('solve', {}, upload(formatInput([{ places: 702, tunnels }])));
    expect(wide.text).toMatch(/991001 1.*too large even to upload.*No picture/s);
  });

  it("keeps people's text as text", async () => {
    const chat = await startChat(platform);
    const hostile = '@everyone <!channel> <@1> ``` *a* [x](http://x.example)';
    const { text } = await chat.mention('', upload(`${hostile}\n${FIRST}`, '```<@1>.in'));
    expect(text).toContain('8 1');
    expect(text.split('```')).toHaveLength(5);
    expect(text).not.toContain(' *a* ');
    expect((await chat.mention('', upload(`2 A 1 B ${hostile}`))).text).toContain('everyone');
  });

  it('attaches refused text that no form can hold', async () => {
    const typed = `${FIRST.slice(0, -2).repeat(60)}2 A 1 B x`;
    const { files } = await (await startChat(platform)).command('solve', { input: typed });
    expect(String(files['markers.in'])).toBe(typed);
  });

  it('offers a form by button where none can open, and refuses an empty one', async () => {
    const chat = await startChat(platform);
    const asked = await chat.press(await chat.mention('solve'), 'Open the form');
    expect((await chat.submit(asked, {})).text).toContain('no puzzle');
  });

  it("does not serve one team's buttons to another", async () => {
    const chat = await startChat(platform);
    const seen = await chat.press(await chat.command('solve', { input: SAMPLE }), 'Why', { team: 'away' });
    expect(seen.text).toContain('only for those who were shown it');
  });

  it('answers small inputs while a heavy one runs, shows its progress to its sender alone, and labels it unproved', async () => {
    const chat = await startChat(platform, { environment: { SOLVE_SECONDS: '1' } });
    // A worker that is still starting when progress is due has no count to show.
    await chat.bot.workers.run('answer', { source: FIRST, dataSet: 1 }, { bytes: Infinity });
    // The heavy result is held back, so that no processor has to stay busy until progress is due.
    const { heavy } = chat.bot.workers.pools;
    const [run, gate] = [heavy.run.bind(heavy), newGate()];
    onTestFinished(() => gate.open());
    const running = vi.spyOn(heavy, 'run').mockImplementation((...args) => run(...args).finally(gate.wait));
    await chat.server.mention('solve private', upload(formatInput([unprovable()])));
    await until(() => running.mock.calls.length > 0, 'the heavy job');
    expect((await chat.command('solve', { input: FIRST }, { user: 'bob' })).text).toContain('8 1');
    expect((await chat.server.waitFor(/Still working/)).onlyFor).toBe('ann');
    gate.open();
    expect((await chat.server.waitFor(/not proved/)).text).toMatch(/210 \d+\.\.\d+ \(not proved\)/);
    expect(chat.server.calls.map(({ raw }) => String(raw).replace(/\+|%20/g, ' ')).join()).toContain(
      '0 of 1 data set',
    );
  });

  it.each(['BOT', 'otherbot', 'SLACKBOT'])('marks the mentioned %s as a bot', async (bot) => {
    const chat = await startChat(platform);
    const handle = vi.spyOn(chat.bot, 'handle');
    await chat.command('duel', {}, { mentions: [bot] });
    expect(handle.mock.lastCall[0].mentioned).toMatchObject([{ isBot: true }]);
    expect((await chat.mention('duel', { mentions: [bot] })).text).toMatch(/bot cannot duel/i);
  });

  it('limits each user, and says when to retry', async () => {
    const chat = await startChat(platform, { environment: { REQUESTS_PER_MINUTE: '2' } });
    for (let count = 0; count < 2; count++) await chat.command('help');
    expect((await chat.command('help')).text).toMatch(/Try again in \d+ seconds/);
    expect((await chat.command('help', {}, { user: 'bob' })).text).toContain('/markers solve');
    chat.skip(30_000);
    expect((await chat.command('help')).text).toContain('/markers solve');
  });
});
