import { describe, expect, it, vi } from 'vitest';
import { slackProbe } from '../../../../adapters/slack/probe.js';
import { SlackPoster } from '../../../../adapters/slack/replies/poster.js';
import { Workspace } from '../../../../adapters/slack/workspace.js';
import { line, say, textDrawing } from '../../../../src/chat/reply.js';
import { startSlackChat } from '../../../support/slack-chat.js';
import { FIRST } from '../../../support/systems.js';

const refusal = (error: string) => ({ body: { ok: false, error } });
const picture = { name: 'tunnels.png', png: Buffer.from([137, 80, 78, 71, 0, 255]), alt: 'Two places.' };
const drawn = (words: string, drawing = 'A--B') => ({
  paragraphs: [line(words), textDrawing(drawing, 'draw:1')],
});

async function startPoster() {
  const chat = await startSlackChat();
  const { botToken, apiUrl } = chat.settings.slack;
  const workspace = new Workspace({ teamId: 'Thome', botToken }, apiUrl, chat.bot.store, chat.log);
  const here = { bot: workspace.bot, team: workspace.team, channel: chat.server.channelId() };
  return { ...chat, here, poster: new SlackPoster(workspace, async () => {}) };
}

describe('a post on Slack', () => {
  it('has its text drawing behind a button only while its picture is shown', async () => {
    const { poster, here, server } = await startPoster();
    const look = (handle: string) => {
      const { text, buttons } = server.messages.get(JSON.parse(handle).ts);
      return [text, ...buttons.map(({ label }) => `[${label}]`)].join(' ');
    };
    const shown = await poster.post(here, { ...drawn('One'), picture }, 'a');
    expect(look(shown)).toBe('One [Text drawing]');
    expect(look(await poster.reword(here, shown, drawn('Two')))).toBe('Two [Text drawing]');
    // This is how released versions stored a handle.
    const released = JSON.stringify({ ts: JSON.parse(shown).ts });
    expect(look(await poster.reword(here, released, drawn('Three')))).toMatch(/^Three.*A--B\n```$/s);
    expect(look(await poster.replace(here, released, drawn('Four')))).toMatch(/^Four.*A--B\n```$/s);
    await expect.poll(() => server.shown()).toHaveLength(1);

    server.fail(/completeUpload/, refusal('blocked_file_type'), { times: Infinity });
    const refused = await poster.post(here, { ...drawn('One'), picture }, 'b');
    expect(look(refused)).toMatch(/^One.*A--B.*picture is left out.*settings\.$/s);
    expect(look(await poster.reword(here, refused, drawn('Two')))).toMatch(
      /^Two.*A--B.*left out.*settings\.$/s,
    );
    const huge = await poster.post(here, { ...drawn('One', '-'.repeat(4000)), picture }, 'c');
    expect(look(huge)).toMatch(/^One\nI could not attach files. Left out: .*drawing.txt/);
  });

  it('carries a binary file unchanged, and pings several people once each', async () => {
    const { poster, here, server } = await startPoster();
    const ping = (name: string) => ({ ping: `slack:U${name}`, name: 'x' });
    const reply = { ...say(ping('bob'), ' ', ping('cy')), files: [{ name: 'a.zip', content: picture.png }] };
    await poster.reword(here, await poster.post(here, reply, 'a'), reply);
    expect(server.shown()).toMatchObject([{ pings: ['bob', 'cy'] }, { files: { 'a.zip': picture.png } }]);

    await poster.post(here, say(...Array.from({ length: 300 }, (_, index) => ping(`player${index}`))), 'b');
    expect(server.shown().slice(2)).toMatchObject([
      { text: expect.stringContaining('details.txt') },
      { files: { 'details.txt': expect.anything() } },
    ]);
  });
});

it('tells the bot of a mentioned group, of the thread that an answer starts, and of its own post above a thread', async () => {
  const chat = await startSlackChat();
  const handle = vi.spyOn(chat.bot, 'handle');
  async function requestFor(text: string, extra = {}) {
    await chat.act(() =>
      chat.server.event({
        type: 'app_mention',
        user: 'Uann',
        channel: 'Chome-general',
        text: `<@UBOT> ${text}`,
        ...extra,
      }),
    );
    return handle.mock.lastCall[0];
  }
  for (const [index, group] of ['<!here>', '<!channel>', '<!subteam^S1|@team>'].entries())
    expect((await requestFor(`help ${group}`, { ts: `1.${index}` })).mentionsGroup).toBe(true);
  expect(await requestFor('help <!date^1^{date}|today> &lt;!here&gt;', { ts: '2.1' })).toMatchObject({
    mentionsGroup: false,
    replyThread: '2.1',
    origin: { thread: undefined },
  });
  const [answer] = (await chat.command('solve', { input: FIRST })).messages;
  const inThread = await requestFor('help', { ts: '3.1', thread_ts: answer.id });
  expect(inThread).toMatchObject({ replyThread: answer.id, origin: { thread: answer.id } });
  expect(await inThread.readParent()).toEqual({
    text: '',
    files: [],
    actions: answer.buttons.map(({ action }) => action),
  });
});

it('probes a channel, names the fix for each refusal, and leaves nothing behind', async () => {
  const { server, settings, log } = await startSlackChat();
  async function fixAfter(arrange: () => unknown, channel = server.channelId()) {
    arrange();
    const probe = slackProbe(settings.slack, channel, log);
    const fix = await (async () => {
      await probe.post({ ...say('One'), picture });
      await probe.edit(say('Two'));
      expect(server.shown().map(({ text }) => text)).toEqual(['Two', '']);
      expect(Buffer.from(await probe.downloadPicture())).toEqual(picture.png);
      return 'ok';
    })().catch((error) => probe.fixFor(error));
    await probe.delete();
    expect(server.shown()).toEqual([]);
    return fix;
  }
  expect(await fixAfter(() => {})).toBe('ok');
  expect(await fixAfter(() => server.unjoined.add('Chome-new'), 'Chome-new')).toContain('/invite');
  expect(await fixAfter(() => server.fail(/postMessage/, refusal('channel_not_found')))).toContain(
    "channel's ID",
  );
  expect(await fixAfter(() => server.fail(/completeUpload/, refusal('blocked_file_type')))).toContain(
    'file settings',
  );
  expect(await fixAfter(() => server.scopes.delete('files:write'))).toContain('the files:write scope');
  expect(() => slackProbe({ ...settings.slack, botToken: undefined }, 'C1', log)).toThrow('SLACK_BOT_TOKEN');
});
