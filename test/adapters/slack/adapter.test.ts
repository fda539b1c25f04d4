import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { slackManifest } from '../../../adapters/slack/manifest.js';
import { COMMANDS } from '../../../commands/index.js';
import { SAMPLE } from '../../../src/puzzle/sample.js';
import { buttonIn, startChat } from '../../support/harness.js';
import { until } from '../../support/loopback.js';
import { FIRST, FIRST_FLAT } from '../../support/systems.js';

const files = [{ name: 'markers.in', content: FIRST }];

describe('the Slack adapter', () => {
  it('ships a manifest in step with the commands', () => {
    const shipped = JSON.parse(
      readFileSync(new URL('../../../docs/slack-manifest.json', import.meta.url), 'utf8'),
    );
    expect(shipped).toEqual(slackManifest(COMMANDS));
  });

  it('opens the form for a bare /markers', async () => {
    const chat = await startChat('slack');
    expect((await chat.act(() => chat.server.slash(''))).form.takesFiles).toBe(true);
  });

  it('stays in the thread that it was called from', async () => {
    const chat = await startChat('slack');
    const { messages } = await chat.act(() => chat.server.mention('', { files }, { thread_ts: '1.5' }));
    expect(messages.map(({ thread }) => thread)).toEqual(['1.5', '1.5']);
  });

  it('ignores edits and other bots', async () => {
    const chat = await startChat('slack');
    await chat.server.mention(FIRST, { isDirect: true }, { subtype: 'message_changed' });
    await chat.server.mention(FIRST, { isDirect: true }, { bot_id: 'BOTHER' });
    await chat.command('help');
    expect(chat.server.shown()).toHaveLength(1);
  });

  it('answers where it is not a member, with how to invite it, and sends the files directly', async () => {
    const chat = await startChat('slack');
    chat.server.closedChannels.add(chat.server.channelId());
    const pasted = await chat.command('solve', { input: FIRST_FLAT });
    expect(pasted).toMatchObject({
      isPrivate: false,
      text: expect.stringMatching(/8 1.*\/invite @markers/s),
    });
    const uploaded = await chat.submit(await chat.command('solve'), {}, new Array(7).fill(files[0]));
    expect(uploaded.messages.filter(({ text }) => text.includes('8 1'))).toHaveLength(7);
    expect(
      uploaded.messages.filter((message) => message.files['markers.out']).map(({ channel }) => channel),
    ).toEqual(new Array(7).fill('Dann'));
  });

  it.each([
    ['files:read', /could not download markers.in.*files:read/s],
    ['files:write', /8 1.*could not attach markers.out.*files:write/s],
    ['chat:write', /8 1.*chat:write/s],
  ])('names the missing scope %s', async (scope, reply) => {
    const chat = await startChat('slack');
    chat.server.scopes.delete(scope);
    expect((await chat.act(() => chat.server.messageCommand('', { files }))).text).toMatch(reply);
  });

  it('shows a picture that Slack is slow to process', async () => {
    const chat = await startChat('slack');
    chat.server.pictureRefusals = 1;
    expect((await chat.command('solve', { input: FIRST })).messages).toMatchObject([
      { alt: expect.any(String) },
    ]);
    chat.server.pictureRefusals = 99;
    expect((await chat.command('solve', { input: FIRST })).messages[1].files).toHaveProperty(['tunnels.png']);
  });

  it('lets no late picture bring an earlier data set back', async () => {
    const chat = await startChat('slack');
    chat.server.pictureRefusals = 2;
    await chat.act(async () => {
      await chat.server.command('solve', { input: SAMPLE });
      await until(() => chat.server.calls.some(({ path }) => path.includes('chat.update')));
      chat.server.pictureRefusals = 0;
      const { message, action } = buttonIn(chat.server.shown(), 'Next');
      await chat.server.press(message, action);
    }, 2);
    expect(chat.server.shown()).toMatchObject([{ text: expect.stringContaining('Data set 2 of 3') }]);
  });

  it('asks for a paste when Slack withholds a file', async () => {
    const chat = await startChat('slack');
    chat.server.fail(/files.info/, { body: { ok: false, error: 'file_not_found' } });
    const { text } = await chat.act(() => chat.server.mention('', {}, { files: [{ id: 'F1' }] }));
    expect(text).toContain('Paste its text');
  });

  it('turns away a forged or stale signature', async () => {
    const { server } = await startChat('slack over HTTP');
    const body = JSON.stringify({ type: 'url_verification', challenge: 'hello' });
    const status = async (signing) => (await server.signedPost(server.requestUrls[0], body, signing)).status;
    expect([await status({}), await status({ secret: 'forged' }), await status({ age: 600 })]).toEqual([
      200, 401, 401,
    ]);
  });
});
