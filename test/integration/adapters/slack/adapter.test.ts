import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { slackManifest } from '../../../../adapters/slack/manifest.js';
import { startChat } from '../../../support/harness.js';
import { FIRST, FIRST_FLAT } from '../../../support/systems.js';

const files = [{ name: 'markers.in', content: FIRST }];

describe('the Slack adapter', () => {
  it('ships the Socket Mode manifest', () => {
    const shipped = JSON.parse(
      readFileSync(new URL('../../../../docs/slack-manifest.json', import.meta.url), 'utf8'),
    );
    expect(shipped).toEqual(slackManifest());
  });

  it('has links on its page that fill in the full and the minimal manifest', () => {
    const page = readFileSync(new URL('../../../../docs/slack.md', import.meta.url), 'utf8');
    const links = page.match(/https:\/\/api\.slack\.com\/apps\?new_app=1&\S+/g);
    expect(links.map((link) => JSON.parse(new URL(link).searchParams.get('manifest_json')))).toEqual([
      slackManifest(),
      slackManifest({ isMinimal: true }),
    ]);
  });

  it('opens the form for a bare /markers', async () => {
    const chat = await startChat('slack');
    expect((await chat.act(() => chat.server.slash(''))).form.takesFiles).toBe(true);
  });

  it('stays in the thread that it was called from', async () => {
    const chat = await startChat('slack');
    const { messages } = await chat.act(() => chat.server.mention('', { files }, { thread_ts: '1.5' }));
    expect(messages.flatMap(({ thread, onlyFor }) => (onlyFor ? [] : thread))).toEqual(['1.5', '1.5', '1.5']);
  });

  it('ignores other bots', async () => {
    const chat = await startChat('slack');
    await chat.server.mention(FIRST, { isDirect: true }, { bot_id: 'BOTHER' });
    await chat.command('help');
    expect(chat.server.shown()).toHaveLength(1);
  });

  it('answers where it is not a member, with how to invite it, and sends the files directly', async () => {
    const chat = await startChat('slack');
    chat.server.closedChannels.add(chat.server.channelId());
    const pasted = await chat.command('solve', { input: FIRST_FLAT });
    expect(pasted.messages).toMatchObject([
      { onlyFor: undefined, text: expect.stringMatching(/8 1.*\/invite @markers/s) },
      { onlyFor: 'ann', alt: expect.any(String) },
    ]);
    const uploaded = await chat.submit(await chat.command('solve'), {}, new Array(7).fill(files[0]));
    expect(uploaded.messages.filter(({ text }) => text.includes('8 1'))).toHaveLength(7);
    expect(
      uploaded.messages.filter((message) => message.files['markers.out']).map(({ channel }) => channel),
    ).toEqual(new Array(7).fill('Dann'));
  });

  it.each([
    ['files:read', /could not download markers.in.*files:read/s],
    ['files:write', /8 1.*markers.out:.*could not attach files. Left out: the picture.*files:write/s],
    ['chat:write', /8 1.*chat:write/s],
  ])('names the missing scope %s', async (scope, reply) => {
    const chat = await startChat('slack');
    chat.server.scopes.delete(scope);
    expect((await chat.act(() => chat.server.messageCommand('', { files }))).text).toMatch(reply);
  });

  it('asks for a paste when Slack withholds a file', async () => {
    const chat = await startChat('slack');
    chat.server.fail(/files.info/, { body: { ok: false, error: 'file_not_found' } });
    const { text } = await chat.act(() => chat.server.mention('', {}, { files: [{ id: 'F1' }] }));
    expect(text).toContain('paste the text');
  });

  it('turns away a forged or stale signature', async () => {
    const { server } = await startChat('slack over HTTP');
    const body = JSON.stringify({ type: 'url_verification', challenge: 'hello' });
    const status = async (signing) => (await server.signedPost(server.requestUrls[0], body, signing)).status;
    expect(await status({})).toBe(200);
    expect(await status({ secret: 'forged' })).toBe(401);
    expect(await status({ age: 600 })).toBe(401);
  });
});
